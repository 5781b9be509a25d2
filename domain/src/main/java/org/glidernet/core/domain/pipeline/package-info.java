/** The pipeline as plain code. {@link Pipeline} has the chain, and there is one class for each step. */
@NullMarked
package org.glidernet.core.domain.pipeline;

import org.jspecify.annotations.NullMarked;
