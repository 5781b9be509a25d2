@NullMarked
package org.glidernet.core.processors;

import org.jspecify.annotations.NullMarked;
