package org.glidernet.core.runtime.kafka;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.glidernet.core.domain.admission.Origin;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Makes one sender's records for {@code ogn.raw}. Their headers name the sender, the transport and the process that
 * read them.
 */
public final class RawRecords {
    static final String HOST_HEADER = "ogn.host";

    private static final String APRS_DESTINATION_HEADER = "ogn.aprs-destination";
    private static final String APRS_RELAYED_HEADER = "ogn.aprs-relayed";

    private final String senderKey;
    private final Header transport;
    private final Header core;
    private final List<Header> headers = new ArrayList<>(4);

    public RawRecords(String senderKey, String transport, ObjectId.Core core) {
        this(senderKey, transport, core, null);
    }

    /** {@code host} is as in {@link Origin}. */
    public RawRecords(String senderKey, String transport, ObjectId.Core core, @Nullable String host) {
        this(
                senderKey,
                TextHeaders.of(Topics.TRANSPORT_HEADER, transport),
                TextHeaders.of(Topics.CORE_HEADER, core.name()));
        if (host != null) {
            headers.add(TextHeaders.of(HOST_HEADER, host));
        }
    }

    private RawRecords(String senderKey, Header transport, Header core) {
        this.senderKey = senderKey;
        this.transport = transport;
        this.core = core;
        headers.add(TextHeaders.of(Topics.SENDER_HEADER, senderKey));
        headers.add(transport);
        headers.add(core);
    }

    /** For another sender whose messages come the same way. */
    RawRecords from(ObjectId sender) {
        return new RawRecords(sender.key(), transport, core);
    }

    /**
     * The key is the message's source, so that all copies of a message go to the same partition. If the payload could
     * not be decoded or names no source, the key is the sender.
     */
    public ProducerRecord<String, byte[]> toRecord(byte[] payload, @Nullable Message decoded, long readAtMs) {
        String key = decoded == null || decoded.source() instanceof ObjectId.Any
                ? senderKey
                : decoded.source().key();
        return new ProducerRecord<>(Topics.RAW, null, readAtMs, key, payload, headers);
    }

    /** For a message that was made from this APRS line. */
    ProducerRecord<String, byte[]> fromAprs(Message message, Conversion.Converted line, long readAtMs) {
        ProducerRecord<String, byte[]> record = toRecord(MessageCodec.encode(message), message, readAtMs);
        record.headers().add(TextHeaders.of(APRS_DESTINATION_HEADER, line.destination()));
        if (line.relayed()) {
            record.headers().add(APRS_RELAYED_HEADER, new byte[0]);
        }
        return record;
    }

    /** For an APRS line that travels without a message. The line itself goes into a header. */
    ProducerRecord<String, byte[]> empty(String key, long readAtMs) {
        return new ProducerRecord<>(Topics.RAW, null, readAtMs, key, new byte[0], headers);
    }

    /** Reads those headers back. */
    public static Origin originOf(Headers headers) {
        String sender = null;
        String transport = null;
        String core = null;
        String host = null;
        String fault = null;
        String destination = null;
        String drop = null;
        String login = null;
        String gateway = null;
        boolean relayed = false;
        // Every record comes here, so it goes over the headers only once.
        for (Header header : headers) {
            switch (header.key()) {
                case Topics.SENDER_HEADER -> sender = TextHeaders.textOf(header);
                case Topics.TRANSPORT_HEADER -> transport = TextHeaders.textOf(header);
                case Topics.CORE_HEADER -> core = TextHeaders.textOf(header);
                case HOST_HEADER -> host = TextHeaders.textOf(header);
                case Topics.DETAIL_HEADER -> fault = TextHeaders.textOf(header);
                case APRS_DESTINATION_HEADER -> destination = TextHeaders.textOf(header);
                case AprsRecords.DROP_HEADER -> drop = TextHeaders.textOf(header);
                case AprsRecords.LOGIN_HEADER -> login = TextHeaders.textOf(header);
                case AprsRecords.GATEWAY_HEADER -> gateway = TextHeaders.textOf(header);
                case APRS_RELAYED_HEADER -> relayed = true;
                default -> {}
            }
        }
        return new Origin(sender, transport, core, host, fault, destination, drop, login, gateway, relayed);
    }
}
