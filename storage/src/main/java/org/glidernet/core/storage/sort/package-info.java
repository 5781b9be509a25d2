/** Sorting more than fits on the heap, and the temporary files for that. */
@NullMarked
package org.glidernet.core.storage.sort;

import org.jspecify.annotations.NullMarked;
