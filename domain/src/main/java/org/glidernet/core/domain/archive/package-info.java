/** The archive's rules: what an opt-out erases, and how flights from separate logs become one. */
@NullMarked
package org.glidernet.core.domain.archive;

import org.jspecify.annotations.NullMarked;
