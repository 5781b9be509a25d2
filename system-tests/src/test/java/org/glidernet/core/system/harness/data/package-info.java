/** Messages and records to send, and an independent reader of files. */
package org.glidernet.core.system.harness.data;
