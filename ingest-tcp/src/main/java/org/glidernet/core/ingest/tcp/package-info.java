@NullMarked
package org.glidernet.core.ingest.tcp;

import org.jspecify.annotations.NullMarked;
