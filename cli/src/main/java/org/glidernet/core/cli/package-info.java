@NullMarked
package org.glidernet.core.cli;

import org.jspecify.annotations.NullMarked;
