/** Where the pipeline keeps what it knows of each object, and for how long. */
@NullMarked
package org.glidernet.core.domain.store;

import org.jspecify.annotations.NullMarked;
