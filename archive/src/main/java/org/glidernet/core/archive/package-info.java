/** The service {@code archive}, which copies history from Kafka to Parquet files and keeps those in order. */
@NullMarked
package org.glidernet.core.archive;

import org.jspecify.annotations.NullMarked;
