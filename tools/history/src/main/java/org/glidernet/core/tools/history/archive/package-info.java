/** The commands that write to the archive: {@code archive import} and {@code archive erase}. */
@NullMarked
package org.glidernet.core.tools.history.archive;

import org.jspecify.annotations.NullMarked;
