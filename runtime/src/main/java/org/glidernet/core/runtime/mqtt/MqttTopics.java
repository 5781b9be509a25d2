package org.glidernet.core.runtime.mqtt;

/** The names on the MQTT broker. */
public final class MqttTopics {
    public static final String FEED = "glidernet";
    public static final String EVENTS = "events";
    /** Its messages are JSON. */
    public static final String FLIGHTS = "flights";

    /** Where {@code ogn-core replay} publishes by default. */
    public static final String REPLAY = "replay";

    /** A station publishes to this, followed by its name. */
    public static final String INGEST_PREFIX = "ingest/";

    public static final String INGEST_FILTER = INGEST_PREFIX + "+";

    /** The spec's login for readers, which everyone knows. */
    public static final String PUBLIC_USER = "ogn";

    public static final String PUBLIC_PASSWORD = "glidernet";

    private MqttTopics() {}
}
