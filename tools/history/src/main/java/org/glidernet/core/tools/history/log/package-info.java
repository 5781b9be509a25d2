/** Reading saved APRS logs through the pipeline, with no Kafka. */
@NullMarked
package org.glidernet.core.tools.history.log;

import org.jspecify.annotations.NullMarked;
