package org.glidernet.core.cli.serve;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.glidernet.core.archive.ArchiveService;
import org.glidernet.core.console.Console;
import org.glidernet.core.ingest.aprs.AprsIngest;
import org.glidernet.core.ingest.mqtt.MqttIngest;
import org.glidernet.core.ingest.tcp.TcpIngest;
import org.glidernet.core.processors.Processors;
import org.glidernet.core.runtime.config.AprsNames;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Peer;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.Host;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.net.Ports;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.serve.aprs.AprsServer;
import org.glidernet.core.serve.mqtt.MqttServer;
import org.glidernet.core.sink.mqtt.MqttSink;
import org.glidernet.core.sink.peer.PeerSink;
import org.glidernet.core.storage.files.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The list of all services. Each is a command of its own. {@code standalone} starts them in this order, so that each
 * starts before the services that feed it, and stops after them.
 */
@SuppressWarnings("ImmutableEnumChecker")
enum ServiceKind {
    ARCHIVE("Copy history to Parquet files, in a folder or on S3.", ArchiveService::new, Keys.ARCHIVE_PATH),
    SINK_MQTT("Publish the feed and the events on the MQTT broker.", MqttSink::new, Keys.MQTT_URL),
    SINK_PEER("Send a status and the feed to other Cores.", PeerSink::new, Keys.PEERS),
    SERVE_APRS("Serve APRS-IS to today's stations and clients.", AprsServices::server, null),
    SERVE_MQTT("Serve the feed over MQTT and WebSocket, read-only, to many subscribers.", MqttServer::new, null),
    PROCESSORS("Validate, dedupe, enrich and publish.", Processors::new, null),
    INGEST_MQTT("Take stations' messages from the MQTT broker.", MqttIngest::new, Keys.MQTT_URL),
    INGEST_TCP("Take stations' messages over TCP.", TcpIngest::new, null),
    INGEST_APRS(
            "Bridge an APRS-IS feed.",
            AprsServices::bridge,
            settings -> settings.isSet(Keys.APRS_PASSCODE),
            Keys.APRS_UPSTREAM),
    CONSOLE("Serve the live map, the status page and the HTTP API.", Console::new, null);

    private final String description;
    private final BiFunction<ServiceContext, OptOutWatch, Service> factory;
    private final Predicate<Settings> usesOptOuts;
    private final @Nullable Setting<?> needed;

    /** For a service that passes no messages from Kafka to the outside, and so needs no {@link OptOutWatch}. */
    ServiceKind(String description, Function<ServiceContext, Service> factory, @Nullable Setting<?> needed) {
        this(description, (context, optOuts) -> factory.apply(context), settings -> false, needed);
    }

    /** For a service that passes messages from Kafka to the outside, and so must apply the current opt-outs. */
    ServiceKind(
            String description, BiFunction<ServiceContext, OptOutWatch, Service> factory, @Nullable Setting<?> needed) {
        this(description, factory, settings -> true, needed);
    }

    ServiceKind(
            String description,
            BiFunction<ServiceContext, OptOutWatch, Service> factory,
            Predicate<Settings> usesOptOuts,
            @Nullable Setting<?> needed) {
        this.description = description;
        this.factory = factory;
        this.usesOptOuts = usesOptOuts;
        this.needed = needed;
    }

    String description() {
        return description;
    }

    /** Returns the service's required setting if that is not set, and null if the service can run. */
    @Nullable
    Setting<?> lacks(Settings settings) {
        return needed == null || settings.isSet(needed) ? null : needed;
    }

    /** A service that opens ports for the public, or keeps data for years, runs under {@code standalone} only if it is asked for. */
    boolean isInStandalone(Settings settings) {
        return (this == ARCHIVE || label().startsWith("serve-"))
                ? settings.get(Keys.STANDALONE_WITH).contains(label())
                : lacks(settings) == null || isDormant(settings);
    }

    /** Whether it lacks a setting that a reload can bring. */
    private boolean isDormant(Settings settings) {
        Setting<?> lacking = lacks(settings);
        return lacking != null && lacking.isReloadable();
    }

    /** Fails on what would stop these services, so that the user need not wait for Kafka to learn of it. */
    static void checkSettings(List<ServiceKind> kinds, Settings settings) {
        settings.require(now -> {
            Peer.all(now);
            kinds.stream().filter(kind -> !kind.isDormant(now)).forEach(kind -> kind.check(now));
        });
    }

    static void checkPorts(List<ServiceKind> kinds, Settings settings) {
        List<Setting<Integer>> ports =
                kinds.stream().flatMap(kind -> kind.readersPorts().stream()).toList();
        if (!ports.isEmpty()) {
            Ports.requireDistinct(
                    Stream.concat(ports.stream(), Stream.of(Keys.HTTP_PORT, Keys.TCP_PORT))
                            .toList(),
                    settings);
            ports.forEach(port -> Ports.requireFree(port, settings.get(Keys.BIND_ADDRESS), settings));
        }
    }

    /** The service checks these too, but a reload can come before it is made. */
    private void check(Settings settings) {
        switch (this) {
            case ARCHIVE -> Storage.of(settings);
            case SINK_MQTT, INGEST_MQTT -> Tls.trust(settings, Keys.MQTT_TLS_CA);
            case SINK_PEER -> Tls.peerClient(settings);
            case SERVE_MQTT -> Tls.mqttServer(settings);
            case INGEST_TCP -> Tls.server(settings);
            case INGEST_APRS -> AprsIngest.checkLogin(settings);
            case SERVE_APRS, PROCESSORS, CONSOLE -> {}
        }
    }

    private List<Setting<Integer>> readersPorts() {
        return switch (this) {
            case SERVE_APRS -> AprsServer.ports();
            case SERVE_MQTT -> MqttServer.ports();
            default -> List.of();
        };
    }

    /** Starts these services, which share one copy of the opt-outs. */
    static void start(List<ServiceKind> kinds, Host host, ServiceContext context) {
        OptOutWatch optOuts = new OptOutWatch(context.settings(), context.kafka(), context.meters(), context.stop());
        Settings settings = context.settings();
        host.startWhen(settings, () -> kinds.stream().anyMatch(kind -> kind.usesOptOuts.test(settings)), () -> optOuts);
        kinds.forEach(kind ->
                host.startWhen(settings, () -> !kind.isDormant(settings), () -> kind.factory.apply(context, optOuts)));
    }

    /** What a process that runs these services lists in its status. */
    static List<String> inStatus(List<ServiceKind> all, Settings settings) {
        List<ServiceKind> kinds =
                all.stream().filter(kind -> !kind.isDormant(settings)).toList();
        boolean uplink = kinds.contains(INGEST_APRS) && settings.isSet(Keys.APRS_PASSCODE);
        return Stream.concat(
                        kinds.stream().map(ServiceKind::label), Stream.ofNullable(uplink ? AprsNames.UPLINK : null))
                .toList();
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
