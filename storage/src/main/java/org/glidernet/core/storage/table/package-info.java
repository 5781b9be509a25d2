/** The archive's four tables: what identifies a row, which of two stays, and what an opt-out does to it. */
@NullMarked
package org.glidernet.core.storage.table;

import org.jspecify.annotations.NullMarked;
