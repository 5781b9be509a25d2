package org.glidernet.core.cli.serve;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.runtime.config.ArchivePath;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.Host;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.HangUp;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Version;
import org.glidernet.core.runtime.net.Ports;
import org.glidernet.core.tools.embedded.EmbeddedBrokers;
import org.glidernet.core.tools.simulation.Demo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "standalone",
        description =
                "Run the services in one process, with embedded Kafka and MQTT brokers unless settings name others.")
public final class StandaloneCommand extends CoreCommand {
    @Option(names = "--demo", description = "Add simulated stations and gliders.")
    private boolean demo;

    @Override
    protected boolean readsClientFile() {
        return false;
    }

    @Override
    protected void run(Settings given) {
        if (TopicSpec.isRebuild(given)) {
            throw CommandException.usage(
                    "processors.application-id and processors.output-prefix are for the processors command, not for standalone");
        }
        Settings named = given.orElse(Map.of(Keys.CORE_NAME.key(), "Core1"), "by default");
        Settings own = named.orElse(Map.of(Keys.CLUSTER_NAME.key(), named.get(Keys.CORE_NAME)), "by default");
        if (own.get(Keys.MQTT_AREA_TOPICS) && !own.isSet(Keys.MQTT_URL)) {
            throw CommandException.usage(
                    "mqtt.area-topics is for a broker of your own, and the embedded one does not carry those topics; set mqtt.url, or get them from standalone.with=serve-mqtt");
        }
        ServiceKind.checkSettings(kindsFor(own), own);
        HangUp hangUp = HangUp.caught();
        StopSignal stop = stopSignal();
        try (EmbeddedBrokers brokers =
                        new EmbeddedBrokers(own, !own.isSet(Keys.KAFKA_SERVERS), !own.isSet(Keys.MQTT_URL));
                Host host = newHost(own, hangUp, stop)) {
            Ports.requireFree(Keys.TCP_PORT, own.get(Keys.BIND_ADDRESS), own);

            ServiceKind.checkPorts(kindsFor(own), own);
            Map<String, String> tuning = TopicTuning.ofStandalone(own, brokers.isKafkaNew());
            Settings settings =
                    brokers.start(stop, host.roster(), host.meters()).orElse(tuning, TopicTuning.ORIGIN);
            List<ServiceKind> kinds = kindsFor(settings);
            ServiceContext context = host.join(settings, () -> ServiceKind.inStatus(kinds, settings))
                    .withMayBeRead(brokers::mayBeRead);
            host.drainOnClose();
            ServiceKind.start(kinds, host, context);
            host.start(brokers::stationGate);
            if (demo) {
                host.start(() -> new Demo(context));
            }
            host.run(() -> printBanner(settings));
        }
        stop.throwIfFailed();
    }

    private static List<ServiceKind> kindsFor(Settings settings) {
        return Arrays.stream(ServiceKind.values())
                .filter(kind -> kind.isInStandalone(settings))
                .toList();
    }

    private void printBanner(Settings settings) {
        out().say("OGN Core " + Version.NUMBER + " is ready as " + settings.get(Keys.CORE_NAME)
                + (demo ? ", with simulated traffic" : "") + ". Ctrl-C stops it.");
        Banner.row(out(), "Console", Banner.http(settings));
        Banner.row(out(), "Stations", "TCP " + HostPort.local(settings, Keys.TCP_PORT));
        if (ServiceKind.SERVE_APRS.isInStandalone(settings)) {
            Banner.row(
                    out(),
                    "APRS",
                    HostPort.local(settings, Keys.SERVE_APRS_FILTER_PORT) + " by filter, port "
                            + settings.get(Keys.SERVE_APRS_FULL_PORT) + " in full, port "
                            + settings.get(Keys.SERVE_APRS_CLEAN_PORT) + " clean");
        }
        if (ServiceKind.SERVE_MQTT.isInStandalone(settings)) {
            Banner.row(
                    out(),
                    "Readers",
                    "MQTT " + HostPort.local(settings, Keys.SERVE_MQTT_PORT) + ", port "
                            + settings.get(Keys.SERVE_MQTT_WEBSOCKET_PORT) + " over WebSocket");
        }
        if (ServiceKind.ARCHIVE.isInStandalone(settings)) {
            Banner.row(out(), "Archive", ArchivePath.of(settings).toString());
        }
        Banner.brokers(out(), settings);
        Banner.row(out(), "Metrics", Banner.probes(settings) + "/metrics");
    }
}
