/** What readers ask of a flight's row: its id, and where it began and ended. */
@NullMarked
package org.glidernet.core.domain.flight.row;

import org.jspecify.annotations.NullMarked;
