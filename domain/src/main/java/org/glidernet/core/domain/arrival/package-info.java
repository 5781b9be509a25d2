/** What travels through the pipeline. */
@NullMarked
package org.glidernet.core.domain.arrival;

import org.jspecify.annotations.NullMarked;
