@NullMarked
package org.glidernet.core.cli.bench;

import org.jspecify.annotations.NullMarked;
