/** Reads what a receiver's status says about its own state. */
@NullMarked
package org.glidernet.core.domain.health;

import org.jspecify.annotations.NullMarked;
