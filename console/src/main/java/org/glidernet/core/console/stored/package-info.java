/** Reads from Kafka, for one call, what is too much to keep in memory. */
@NullMarked
package org.glidernet.core.console.stored;

import org.jspecify.annotations.NullMarked;
