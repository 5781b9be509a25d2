/** The archive's layout, and the changes that are made to it. Any number of processes may work on it with no lock:
 * a file is removed only after its rows are in another. The worst that a race or a kill can do is leave a row there twice,
 * until its day is merged again. */
@NullMarked
package org.glidernet.core.storage.archive;

import org.jspecify.annotations.NullMarked;
