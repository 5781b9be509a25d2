package org.glidernet.core.runtime.config;

import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.glidernet.core.domain.privacy.Visibility;
import org.jspecify.annotations.Nullable;

/** Every setting of every command. {@code docs/settings.md} describes them. */
public final class Keys {
    private static final Map<String, Setting<?>> ALL = new LinkedHashMap<>();

    public static final String LIVE_APPLICATION_ID = "ogn-processors";

    public static final Setting<String> CORE_NAME = plain("core.name", null, SettingParsers::name);
    public static final Setting<String> CLUSTER_NAME = plain("cluster.name", "Core1", SettingParsers::name);
    public static final Setting<InetAddress> BIND_ADDRESS = plain("bind.address", "127.0.0.1", SettingParsers::address);
    public static final Setting<Path> DATA_DIR = plain("data.dir", "./data", SettingParsers::path);
    public static final Setting<Long> DATA_MAX_SIZE = plain("data.max-size", null, SettingParsers::dataSize);
    public static final Setting<Integer> HTTP_PORT = plain("http.port", "8780", SettingParsers::port);
    public static final Setting<Integer> METRICS_PORT = plain("metrics.port", null, SettingParsers::port);
    public static final Setting<InetAddress> METRICS_ADDRESS = plain("metrics.address", null, SettingParsers::address);
    public static final Setting<String> LOG_LEVEL = plain(
                    "log.level", "info", SettingParsers.oneOf("error", "warn", "info", "debug"))
            .reloadable();

    public static final Setting<List<String>> STANDALONE_WITH =
            plain("standalone.with", "", SettingParsers.someOf("serve-aprs", "serve-mqtt", "archive"));

    public static final Setting<String> CONSOLE_TILES = plain(
            "console.tiles",
            null,
            SettingParsers.matching(
                    "https?://[\\w.{}:-]+/\\S*\\{z}\\S*", "a tile URL such as https://host/{z}/{x}/{y}.png"));
    public static final Setting<String> CONSOLE_TILES_ATTRIBUTION =
            plain("console.tiles-attribution", null, text -> text);
    public static final Setting<Duration> CONSOLE_FLIGHT_HISTORY =
            plain("console.flight-history", "24h", SettingParsers.duration("1h", "31d"));
    public static final Setting<Integer> CONSOLE_MAX_CLIENTS = plain(
                    "console.max-clients", "100", SettingParsers.integer(1, 10_000))
            .reloadable();

    public static final Setting<Integer> TCP_PORT = plain("tcp.port", "8701", SettingParsers::port);
    public static final Setting<Integer> TCP_MAX_CONNECTIONS = plain(
                    "tcp.max-connections", "20000", SettingParsers.integer(1, 1_000_000))
            .reloadable();
    public static final Setting<AccessList> TCP_ALLOW =
            plain("tcp.allow", "*", AccessList::parse).reloadable();
    public static final Setting<AccessList> TCP_DENY =
            plain("tcp.deny", "", AccessList::parse).reloadable();

    public static final Setting<Integer> TCP_MAX_PENDING = plain(
                    "tcp.max-pending", "2000", SettingParsers.integer(1, 1_000_000))
            .reloadable();
    public static final Setting<Integer> TCP_MAX_PER_ADDRESS = plain(
                    "tcp.max-per-address", "500", SettingParsers.integer(1, 1_000_000))
            .reloadable();
    public static final Setting<AddressRanges> TCP_PROXY_FROM =
            plain("tcp.proxy-from", "", AddressRanges::parse).reloadable();
    public static final Setting<Path> TCP_TLS_CERT =
            plain("tcp.tls.cert", null, SettingParsers::path).reloadable();
    public static final Setting<Path> TCP_TLS_KEY =
            plain("tcp.tls.key", null, SettingParsers::path).reloadable();
    public static final Setting<Path> TCP_TLS_CLIENT_CA =
            plain("tcp.tls.client-ca", null, SettingParsers::path).reloadable();

    public static final Setting<Duration> INGEST_BEAT =
            plain("ingest.beat", "70ms", SettingParsers.duration("0ms", "1s"));

    public static final Setting<String> KAFKA_SERVERS =
            plain("kafka.bootstrap.servers", "127.0.0.1:9092", SettingParsers::kafkaServers);
    public static final Setting<Integer> TOPICS_PARTITIONS =
            plain("topics.partitions", "6", SettingParsers.integer(1, 10_000));
    public static final Setting<Integer> TOPICS_OUTPUT_PARTITIONS =
            plain("topics.output-partitions", null, SettingParsers.integer(1, 10_000));
    public static final Setting<Integer> TOPICS_REPLICATION =
            plain("topics.replication", null, SettingParsers.integer(1, 9));

    public static final Setting<Integer> TOPICS_MIN_IN_SYNC =
            plain("topics.min-insync-replicas", null, SettingParsers.integer(1, 9));
    public static final Setting<Duration> TOPICS_RAW_RETENTION =
            plain("topics.raw-retention", "24h", SettingParsers.duration("1h", "3650d"));
    public static final Setting<Duration> TOPICS_RETENTION =
            plain("topics.retention", "7d", SettingParsers.duration("1h", "3650d"));

    public static final Setting<Duration> TOPICS_SEGMENT_TIME =
            plain("topics.segment-time", null, SettingParsers.duration("1s", "7d"));
    public static final Setting<Integer> TOPICS_CHANGELOG_SEGMENT_MB =
            plain("topics.changelog-segment-mb", "50", SettingParsers.integer(1, 1_024));

    public static final Setting<MqttUrl> MQTT_URL = plain("mqtt.url", null, MqttUrl::parse);
    public static final Setting<String> MQTT_USERNAME =
            plain("mqtt.username", null, text -> text).reloadable();
    public static final Setting<String> MQTT_PASSWORD =
            secret("mqtt.password", null, text -> text).reloadable();
    public static final Setting<Path> MQTT_TLS_CA =
            plain("mqtt.tls.ca", null, SettingParsers::path).reloadable();
    public static final Setting<Integer> MQTT_QOS = plain("mqtt.qos", "1", SettingParsers.integer(0, 2));
    public static final Setting<Boolean> MQTT_AREA_TOPICS = plain("mqtt.area-topics", "false", SettingParsers::bool);
    // The fixed start keeps a sink out of another service's group.
    public static final Setting<String> MQTT_SINK_GROUP = plain(
            "mqtt.sink-group",
            "ogn-sink-mqtt",
            SettingParsers.matching(
                    "ogn-sink-mqtt[\\w.-]{0,80}",
                    "a Kafka name that starts with ogn-sink-mqtt, such as ogn-sink-mqtt-east"));
    public static final Setting<Duration> MQTT_SESSION_EXPIRY =
            plain("mqtt.session-expiry", "2m", SettingParsers.duration("1s", "24h"));

    public static final Setting<Boolean> MQTT_SECRET_NAMES = plain("mqtt.secret-names", "true", SettingParsers::bool);

    public static final Setting<Integer> EMBEDDED_KAFKA_PORT =
            plain("embedded.kafka.port", "9092", SettingParsers::port);
    public static final Setting<Boolean> EMBEDDED_KAFKA_SYNC =
            plain("embedded.kafka.sync", "true", SettingParsers::bool);
    public static final Setting<Integer> EMBEDDED_MQTT_PORT = plain("embedded.mqtt.port", "1883", SettingParsers::port);
    public static final Setting<Map<String, String>> EMBEDDED_MQTT_STATIONS = secret(
                    "embedded.mqtt.stations", "", SettingParsers::stationPasswords)
            .reloadable();

    public static final Setting<Boolean> FEED_ENRICH = plain("feed.enrich", "true", SettingParsers::bool);

    public static final Setting<String> PROCESSORS_APPLICATION_ID = plain(
            "processors.application-id",
            LIVE_APPLICATION_ID,
            SettingParsers.matching("[\\w.-]{1,100}", "a Kafka name (letters, digits, '-', '_' or '.')"));
    public static final Setting<String> PROCESSORS_OUTPUT_PREFIX = plain(
            "processors.output-prefix",
            "ogn",
            SettingParsers.matching("[\\w.-]{1,100}", "a Kafka name (letters, digits, '-', '_' or '.')"));
    public static final Setting<URI> SCHEMA_REGISTRY_URL = secret("schema.registry.url", null, SettingParsers::httpUrl);

    public static final Setting<Integer> CAPACITY_AIRCRAFT =
            plain("capacity.aircraft", null, SettingParsers.integer(100, 100_000_000));
    public static final Setting<Integer> CAPACITY_STATIONS =
            plain("capacity.stations", null, SettingParsers.integer(100, 100_000_000));
    public static final Setting<Duration> EVENTS_TIMEOUT =
            plain("events.timeout", "30m", SettingParsers.duration("1s", "24h"));
    public static final Setting<ArchivePath> ARCHIVE_PATH = plain("archive.path", null, ArchivePath::parse);
    public static final Setting<Duration> ARCHIVE_INTERVAL =
            plain("archive.interval", "10m", SettingParsers.duration("1s", "6h"));
    public static final Setting<Duration> ARCHIVE_MAX_AGE =
            plain("archive.max-age", null, SettingParsers.duration("1d", "36500d"));
    public static final Setting<URI> ARCHIVE_S3_ENDPOINT = plain("archive.s3.endpoint", null, SettingParsers::httpUrl);
    public static final Setting<String> ARCHIVE_S3_REGION =
            plain("archive.s3.region", null, SettingParsers.matching("[\\w-]{1,64}", "a region such as eu-central-1"));
    public static final Setting<String> ARCHIVE_S3_ACCESS_KEY =
            secret("archive.s3.access-key", null, text -> text).reloadable();
    public static final Setting<String> ARCHIVE_S3_SECRET_KEY =
            secret("archive.s3.secret-key", null, text -> text).reloadable();

    public static final Setting<String> DEVICES_SOURCE = plain("devices.source", null, text -> text);
    public static final Setting<String> AIRFIELDS_SOURCE = plain("airfields.source", null, text -> text);
    public static final Setting<Duration> AIRFIELDS_REFRESH =
            plain("airfields.refresh", "24h", SettingParsers.duration("1s", "7d"));
    public static final Setting<Duration> DEVICES_REFRESH =
            plain("devices.refresh", "1h", SettingParsers.duration("1s", "7d"));
    public static final Setting<String> PRIVACY_KEY = secret("privacy.key", null, text -> text);

    public static final Setting<Visibility> PRIVACY_UNREGISTERED =
            plain("privacy.unregistered", "publish", SettingParsers::visibility);

    public static final Setting<List<HostPort>> APRS_UPSTREAM =
            plain("aprs.upstream", null, SettingParsers::addresses).reloadable();
    public static final Setting<String> APRS_FILTER = plain(
                    "aprs.filter", null, SettingParsers.matching("[ -~]{1,400}", "one line of APRS-IS filters"))
            .reloadable();
    public static final Setting<String> APRS_LOGIN = plain(
                    "aprs.login",
                    "N0CALL",
                    SettingParsers.matching("[A-Za-z0-9-]{1,9}", "an APRS login (up to 9 letters, digits or '-')"))
            .reloadable();

    public static final Setting<Integer> APRS_PASSCODE =
            secret("aprs.passcode", null, SettingParsers.integer(0, 32_767)).reloadable();

    public static final Setting<Integer> SERVE_APRS_FULL_PORT =
            plain("serve.aprs.full-port", "10152", SettingParsers::port);
    public static final Setting<Integer> SERVE_APRS_FILTER_PORT =
            plain("serve.aprs.filter-port", "14580", SettingParsers::port);
    public static final Setting<Integer> SERVE_APRS_CLEAN_PORT =
            plain("serve.aprs.clean-port", "14581", SettingParsers::port);
    public static final Setting<String> SERVE_APRS_NAME = plain(
            "serve.aprs.name",
            null,
            SettingParsers.matching("[A-Z0-9]{1,9}", "an APRS server's name (up to 9 capitals and digits)"));
    public static final Setting<Boolean> SERVE_APRS_UPLOADS = plain("serve.aprs.uploads", "true", SettingParsers::bool);
    public static final Setting<AccessList> SERVE_APRS_GATEWAYS =
            plain("serve.aprs.gateways", "", AccessList::parse).reloadable();
    public static final Setting<Integer> SERVE_APRS_MAX_READERS = plain(
                    "serve.aprs.max-readers", "10000", SettingParsers.integer(1, 1_000_000))
            .reloadable();

    public static final Setting<Integer> SERVE_MQTT_PORT = plain("serve.mqtt.port", "1884", SettingParsers::port);
    public static final Setting<Integer> SERVE_MQTT_WEBSOCKET_PORT =
            plain("serve.mqtt.websocket-port", "8784", SettingParsers::port);
    public static final Setting<Path> SERVE_MQTT_TLS_CERT =
            plain("serve.mqtt.tls.cert", null, SettingParsers::path).reloadable();
    public static final Setting<Path> SERVE_MQTT_TLS_KEY =
            plain("serve.mqtt.tls.key", null, SettingParsers::path).reloadable();
    public static final Setting<Integer> SERVE_MQTT_MAX_READERS = plain(
                    "serve.mqtt.max-readers", "10000", SettingParsers.integer(1, 1_000_000))
            .reloadable();

    public static final Setting<List<Peer>> PEERS =
            plain("peers", "", Peer::parseAll).reloadable();
    public static final Setting<Boolean> PEERS_FORWARD =
            plain("peers.forward", "true", SettingParsers::bool).reloadable();
    public static final Setting<Boolean> PEERS_TLS =
            plain("peers.tls", "false", SettingParsers::bool).reloadable();
    public static final Setting<Path> PEERS_TLS_CA =
            plain("peers.tls.ca", null, SettingParsers::path).reloadable();
    public static final Setting<Duration> STATUS_INTERVAL =
            plain("status.interval", "10s", SettingParsers.duration("200ms", "5m"));

    private Keys() {}

    static Map<String, Setting<?>> all() {
        return Collections.unmodifiableMap(ALL);
    }

    private static <T> Setting<T> plain(String key, @Nullable String defaultText, Function<String, T> parser) {
        return add(new Setting<>(key, defaultText, parser, false));
    }

    private static <T> Setting<T> secret(String key, @Nullable String defaultText, Function<String, T> parser) {
        return add(new Setting<>(key, defaultText, parser, true));
    }

    private static <T> Setting<T> add(Setting<T> setting) {
        ALL.put(setting.key(), setting);
        return setting;
    }
}
