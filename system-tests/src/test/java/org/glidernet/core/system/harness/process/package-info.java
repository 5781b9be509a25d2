/** Starts the product and the real servers that it needs, and ends them. */
package org.glidernet.core.system.harness.process;
