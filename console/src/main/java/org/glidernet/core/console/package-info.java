@NullMarked
package org.glidernet.core.console;

import org.jspecify.annotations.NullMarked;
