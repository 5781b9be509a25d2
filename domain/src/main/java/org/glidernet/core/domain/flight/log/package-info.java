/** Finds the flights in a saved log, with no pipeline. */
@NullMarked
package org.glidernet.core.domain.flight.log;

import org.jspecify.annotations.NullMarked;
