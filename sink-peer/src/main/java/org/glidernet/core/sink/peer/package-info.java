@NullMarked
package org.glidernet.core.sink.peer;

import org.jspecify.annotations.NullMarked;
