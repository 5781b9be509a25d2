/** Sending history again: to MQTT, to a file, or into another Core. */
@NullMarked
package org.glidernet.core.tools.history.replay;

import org.jspecify.annotations.NullMarked;
