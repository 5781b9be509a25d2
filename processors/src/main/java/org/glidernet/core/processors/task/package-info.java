/** Runs the domain's pipeline in a task of Kafka Streams: its records, stores, topics and metrics. */
@NullMarked
package org.glidernet.core.processors.task;

import org.jspecify.annotations.NullMarked;
