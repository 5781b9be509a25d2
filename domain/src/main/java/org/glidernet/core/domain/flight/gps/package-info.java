/** Takes the known faults of GPS receivers and ground stations out of a track, before flights are looked for in it. */
@NullMarked
package org.glidernet.core.domain.flight.gps;

import org.jspecify.annotations.NullMarked;
