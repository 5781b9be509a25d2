package org.glidernet.core.serve.mqtt;

/** The kinds of topic that are served. */
enum Topic {
    FEED(0),
    EVENTS(2),
    AREA(4),
    FLIGHTS(6);

    static final int STREAMS = 2 * values().length;

    private final int firstStream;

    Topic(int firstStream) {
        this.firstStream = firstStream;
    }

    /** The {@code EncodedMessage.stream} of its packets. Those of MQTT 5 have one byte more than those of MQTT 3. */
    int stream(boolean mqtt5) {
        return firstStream + (mqtt5 ? 1 : 0);
    }
}
