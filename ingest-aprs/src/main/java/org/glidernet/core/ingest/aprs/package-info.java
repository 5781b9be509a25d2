@NullMarked
package org.glidernet.core.ingest.aprs;

import org.jspecify.annotations.NullMarked;
