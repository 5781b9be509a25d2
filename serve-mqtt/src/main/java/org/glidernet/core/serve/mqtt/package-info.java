/** The {@code serve-mqtt} service: a read-only MQTT endpoint straight on the feed. Numbers such as [MQTT-3.1.4-3] cite MQTT 5. */
@NullMarked
package org.glidernet.core.serve.mqtt;

import org.jspecify.annotations.NullMarked;
