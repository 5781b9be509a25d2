@NullMarked
package org.glidernet.core.processors.rules;

import org.jspecify.annotations.NullMarked;
