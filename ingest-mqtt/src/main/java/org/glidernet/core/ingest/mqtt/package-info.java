@NullMarked
package org.glidernet.core.ingest.mqtt;

import org.jspecify.annotations.NullMarked;
