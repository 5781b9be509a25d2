@NullMarked
package org.glidernet.core.sink.mqtt;

import org.jspecify.annotations.NullMarked;
