/** The {@code serve-aprs} service: an APRS-IS server that takes uploads into the pipeline, and serves the lines that come out of it. */
@NullMarked
package org.glidernet.core.serve.aprs;

import org.jspecify.annotations.NullMarked;
