package org.glidernet.core.cli;

import java.util.Map;
import org.glidernet.core.cli.embedded.EmbeddedBrokers;
import org.glidernet.core.cli.embedded.Ports;
import org.glidernet.core.cli.simulation.Demo;
import org.glidernet.core.ingest.mqtt.MqttIngest;
import org.glidernet.core.ingest.tcp.TcpIngest;
import org.glidernet.core.processors.Processors;
import org.glidernet.core.runtime.Host;
import org.glidernet.core.runtime.KafkaWatch;
import org.glidernet.core.runtime.Keys;
import org.glidernet.core.runtime.ServiceContext;
import org.glidernet.core.runtime.Settings;
import org.glidernet.core.runtime.StopSignal;
import org.glidernet.core.runtime.Version;
import org.glidernet.core.sink.mqtt.MqttSink;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "standalone",
        description =
                "Run every service in one process, with embedded Kafka and MQTT brokers unless settings name others.")
final class StandaloneCommand extends CoreCommand {
    @Option(names = "--demo", description = "Add simulated stations and gliders.")
    private boolean demo;

    @Override
    boolean readsClientFile() {
        return false;
    }

    @Override
    void run(Settings given) {
        Settings named = given.orElse(Map.of(Keys.CORE_NAME.key(), "Core1"), "by default");
        Settings own = named.orElse(Map.of(Keys.CLUSTER_NAME.key(), named.get(Keys.CORE_NAME)), "by default");
        StopSignal stop = Termination.signal();
        try (EmbeddedBrokers brokers =
                        new EmbeddedBrokers(own, !own.isSet(Keys.KAFKA_SERVERS), !own.isSet(Keys.MQTT_URL));
                Host host = new Host(own, stop)) {
            Ports.requireFree(Keys.TCP_PORT, own.get(Keys.BIND_ADDRESS), own);
            Settings settings = brokers.start();
            ServiceContext context = host.context(settings);
            // From the feed back to the stations, so that a stop drains the pipeline from its start.
            host.drainOnClose();
            host.start(() -> new KafkaWatch(context));
            host.start(() -> new MqttSink(context));
            host.start(() -> new Processors(context));
            host.start(() -> new MqttIngest(context));
            host.start(brokers::stationGate);
            host.start(() -> new TcpIngest(context));
            if (settings.isSet(Keys.APRS_UPSTREAM)) {
                host.start(() -> AprsBridge.create(context));
            }
            if (demo) {
                host.start(() -> new Demo(Banner.local(settings, Keys.TCP_PORT), stop));
            }
            host.run(() -> printBanner(settings));
        }
        stop.throwIfFailed();
    }

    private void printBanner(Settings settings) {
        out().say("OGN Core " + Version.NUMBER + " is ready as " + settings.get(Keys.CORE_NAME)
                + (demo ? ", with simulated traffic" : "") + ". Ctrl-C stops it.");
        Banner.row(out(), "Stations", "TCP " + Banner.local(settings, Keys.TCP_PORT));
        Banner.brokers(out(), settings);
        Banner.row(out(), "Metrics", Banner.http(settings) + "/metrics");
    }
}
