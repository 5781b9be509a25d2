package org.glidernet.core.cli;

import java.util.Locale;
import java.util.function.Function;
import org.glidernet.core.console.Console;
import org.glidernet.core.ingest.mqtt.MqttIngest;
import org.glidernet.core.ingest.tcp.TcpIngest;
import org.glidernet.core.processors.Processors;
import org.glidernet.core.runtime.Keys;
import org.glidernet.core.runtime.Service;
import org.glidernet.core.runtime.ServiceContext;
import org.glidernet.core.runtime.Setting;
import org.glidernet.core.runtime.Settings;
import org.glidernet.core.sink.mqtt.MqttSink;
import org.glidernet.core.sink.peer.PeerSink;
import org.jspecify.annotations.Nullable;

/** The services, in the order in which {@code standalone} starts them: from the feed back to the stations. */
enum ServiceKind {
    SINK_MQTT(MqttSink::new, Keys.MQTT_URL),
    SINK_PEER(PeerSink::new, Keys.PEERS),
    PROCESSORS(Processors::new, null),
    INGEST_MQTT(MqttIngest::new, Keys.MQTT_URL),
    INGEST_TCP(TcpIngest::new, null),
    INGEST_APRS(AprsBridge::create, Keys.APRS_UPSTREAM),
    CONSOLE(Console::new, null);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Function<ServiceContext, Service> factory;

    @SuppressWarnings("ImmutableEnumChecker")
    private final @Nullable Setting<?> needed;

    ServiceKind(Function<ServiceContext, Service> factory, @Nullable Setting<?> needed) {
        this.factory = factory;
        this.needed = needed;
    }

    /** The setting that it cannot run without, if that is not set. */
    @Nullable
    Setting<?> lacks(Settings settings) {
        return needed == null || settings.isSet(needed) ? null : needed;
    }

    Service create(ServiceContext context) {
        return factory.apply(context);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
