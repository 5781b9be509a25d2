package org.glidernet.core.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** Who sent something, by which transport and to which Core: the headers of a record in {@code ogn.raw}. */
public final class Origin {
    private final String senderKey;
    private final List<Header> headers;

    public Origin(String senderKey, String transport, ObjectId.Core core) {
        this.senderKey = senderKey;
        this.headers = List.of(
                header(Topics.SENDER_HEADER, senderKey),
                header(Topics.TRANSPORT_HEADER, transport),
                header(Topics.CORE_HEADER, core.name()));
    }

    /** The message in these bytes, or null if they hold none. Why not is for {@code processors} to say. */
    public static @Nullable Message tryDecode(byte[] payload) {
        try {
            return MessageCodec.decode(payload);
        } catch (InvalidMessageException e) {
            return null;
        }
    }

    /** Keyed by the message's source, so that all copies meet in one partition; else by the sender. */
    public ProducerRecord<String, byte[]> toRecord(byte[] payload, @Nullable Message decoded, long readAtMs) {
        String key = decoded == null || decoded.source() instanceof ObjectId.Any
                ? senderKey
                : decoded.source().key();
        return new ProducerRecord<>(Topics.RAW, null, readAtMs, key, payload, headers);
    }

    public static Header header(String name, String value) {
        return new RecordHeader(name, value.getBytes(UTF_8));
    }

    public static @Nullable String headerText(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
    }
}
