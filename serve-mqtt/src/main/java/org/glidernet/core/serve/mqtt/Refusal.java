package org.glidernet.core.serve.mqtt;

import org.glidernet.core.runtime.mqtt.MqttTopics;

/** Why a connection is refused or ended, in the terms of each version of MQTT. */
enum Refusal {
    MALFORMED(0x81, "the packet is malformed"),
    PROTOCOL_ERROR(0x82, "the packet breaks the protocol"),
    NO_ROOM_FOR_ANSWERS(0x83, "a client must take packets of " + Dialect.ACCEPTANCE_BYTES + " bytes"),
    UNKNOWN_VERSION(0x84, 1, "this server speaks MQTT 3.1, 3.1.1 and 5"),
    BAD_CLIENT_ID(0x85, 2, "a client id may have 256 characters"),
    BAD_LOGIN(0x86, 4, "log in as " + MqttTopics.PUBLIC_USER + ", with the password " + MqttTopics.PUBLIC_PASSWORD),
    ANONYMOUS(0x87, 5, "there is no anonymous access; " + BAD_LOGIN.text),
    READ_ONLY(0x87, "this server is read-only"),
    FULL(0x89, 3, "the server is full"),
    BANNED(0x8a, 5, "this address or client id is denied"),
    SHUTTING_DOWN(0x8b, "the server is stopping"),
    NO_ENHANCED_LOGIN(0x8c, BAD_LOGIN.text),
    SILENT(0x8d, "nothing came within one and a half times the keep-alive"),
    TAKEN_OVER(0x8e, "another client has logged in with this client id"),
    CONNECT_TOO_LARGE(0x95, "a CONNECT may have " + MqttPorts.LARGEST_CONNECT_BYTES + " bytes"),
    TOO_LARGE(0x95, "a packet may have " + Packet.LARGEST_BYTES + " bytes"),
    NO_RETAIN(0x9a, "this server is read-only, and retains nothing"),
    NO_QOS(0x9b, "this server is read-only, and has only QoS 0"),
    NO_SHARING(0x9e, "there are no shared subscriptions"),
    NO_SUBSCRIPTION_IDS(0xa1, "there are no subscription identifiers");

    private final int reasonCode;
    private final int returnCode;
    private final String text;

    /** For one that MQTT 3 has no code for. There the connection is just closed. */
    Refusal(int reasonCode, String text) {
        this(reasonCode, 0, text);
    }

    Refusal(int reasonCode, int returnCode, String text) {
        this.reasonCode = reasonCode;
        this.returnCode = returnCode;
        this.text = text;
    }

    /** In a CONNACK or a DISCONNECT of MQTT 5. */
    byte reasonCode() {
        return (byte) reasonCode;
    }

    /** In a CONNACK of MQTT 3, or 0 if there is none. */
    byte returnCode() {
        return (byte) returnCode;
    }

    String text() {
        return text;
    }
}
