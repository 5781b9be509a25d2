/** Keeps the figures that a station reports about itself, and says what is wrong with it. */
@NullMarked
package org.glidernet.core.console.health;

import org.jspecify.annotations.NullMarked;
