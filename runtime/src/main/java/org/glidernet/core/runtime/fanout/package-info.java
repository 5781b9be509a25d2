/**
 * Sends one stream to many connections: each message is encoded once, written in batches, and tried only on the readers
 * that may want it.
 */
@NullMarked
package org.glidernet.core.runtime.fanout;

import org.jspecify.annotations.NullMarked;
