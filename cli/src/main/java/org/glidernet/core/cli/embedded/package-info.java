@NullMarked
package org.glidernet.core.cli.embedded;

import org.jspecify.annotations.NullMarked;
