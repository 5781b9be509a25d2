/** Credits each station with the positions that it heard, and adds them up by hour, bearing and distance. */
@NullMarked
package org.glidernet.core.domain.coverage;

import org.jspecify.annotations.NullMarked;
