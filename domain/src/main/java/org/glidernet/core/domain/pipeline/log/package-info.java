/** The pipeline over a saved log, with no Kafka. */
@NullMarked
package org.glidernet.core.domain.pipeline.log;

import org.jspecify.annotations.NullMarked;
