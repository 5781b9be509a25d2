/** What talks to the product: stations, readers and a browser. */
package org.glidernet.core.system.harness.client;
