@NullMarked
package org.glidernet.core.cli.history;

import org.jspecify.annotations.NullMarked;
