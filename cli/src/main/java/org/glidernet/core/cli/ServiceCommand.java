package org.glidernet.core.cli;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.glidernet.core.ingest.mqtt.MqttIngest;
import org.glidernet.core.ingest.tcp.TcpIngest;
import org.glidernet.core.processors.Processors;
import org.glidernet.core.runtime.Host;
import org.glidernet.core.runtime.KafkaWatch;
import org.glidernet.core.runtime.Keys;
import org.glidernet.core.runtime.Service;
import org.glidernet.core.runtime.ServiceContext;
import org.glidernet.core.runtime.Setting;
import org.glidernet.core.runtime.Settings;
import org.glidernet.core.runtime.StopSignal;
import org.glidernet.core.sink.mqtt.MqttSink;
import picocli.CommandLine.Command;

/** Runs one service alone. */
abstract class ServiceCommand extends CoreCommand {
    private final Function<ServiceContext, Service> factory;
    private final List<Setting<?>> needed;

    ServiceCommand(Function<ServiceContext, Service> factory, Setting<?>... needed) {
        this.factory = factory;
        this.needed = List.of(needed);
    }

    @Override
    final void run(Settings given) {
        Settings settings = given.isSet(Keys.CORE_NAME)
                ? given
                : given.with(Map.of(Keys.CORE_NAME.key(), CoreNames.forService(name())));
        // Before the wait for Kafka, so that a missing setting shows at once.
        needed.forEach(settings::get);
        StopSignal stop = Termination.signal();
        try (Host host = new Host(settings, stop)) {
            ServiceContext context = host.context(settings);
            host.start(() -> new KafkaWatch(context));
            host.start(() -> factory.apply(context));
            host.run(() -> out().say(name() + " is ready as " + context.core().name() + "; health and metrics at "
                    + Banner.http(settings)));
        }
        stop.throwIfFailed();
    }

    @Command(name = "ingest-tcp", description = "Take stations' messages over TCP.")
    static final class IngestTcp extends ServiceCommand {
        IngestTcp() {
            super(TcpIngest::new);
        }
    }

    @Command(name = "ingest-mqtt", description = "Take stations' messages from the MQTT broker.")
    static final class IngestMqtt extends ServiceCommand {
        IngestMqtt() {
            super(MqttIngest::new, Keys.MQTT_URL);
        }
    }

    @Command(name = "ingest-aprs", description = "Bridge an APRS-IS feed.")
    static final class IngestAprs extends ServiceCommand {
        IngestAprs() {
            super(AprsBridge::create, Keys.APRS_UPSTREAM);
        }
    }

    @Command(name = "processors", description = "Validate, dedupe, enrich and publish.")
    static final class RunProcessors extends ServiceCommand {
        RunProcessors() {
            super(Processors::new);
        }
    }

    @Command(name = "sink-mqtt", description = "Publish the feed and the events on the MQTT broker.")
    static final class SinkMqtt extends ServiceCommand {
        SinkMqtt() {
            super(MqttSink::new, Keys.MQTT_URL);
        }
    }
}
