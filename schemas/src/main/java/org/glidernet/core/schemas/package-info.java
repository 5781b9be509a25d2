@NullMarked
package org.glidernet.core.schemas;

import org.jspecify.annotations.NullMarked;
