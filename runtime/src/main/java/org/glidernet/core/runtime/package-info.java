@NullMarked
package org.glidernet.core.runtime;

import org.jspecify.annotations.NullMarked;
