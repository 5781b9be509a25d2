/** What the pipeline is given, and where its results go. Kafka Streams provides these, and so does a run over a log. */
@NullMarked
package org.glidernet.core.domain.pipeline.ports;

import org.jspecify.annotations.NullMarked;
