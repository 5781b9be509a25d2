/** Servers and links that a test plays itself. */
package org.glidernet.core.system.harness.stub;
