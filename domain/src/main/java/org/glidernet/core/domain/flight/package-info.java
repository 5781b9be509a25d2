/** Finds take-offs and landings in an aircraft's positions. */
@NullMarked
package org.glidernet.core.domain.flight;

import org.jspecify.annotations.NullMarked;
