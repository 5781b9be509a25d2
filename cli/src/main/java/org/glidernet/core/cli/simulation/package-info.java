@NullMarked
package org.glidernet.core.cli.simulation;

import org.jspecify.annotations.NullMarked;
