/** How much the Core keeps in memory, and who is refused when that runs out. */
@NullMarked
package org.glidernet.core.domain.capacity;

import org.jspecify.annotations.NullMarked;
