package org.glidernet.core.runtime.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;

/** Kafka headers whose values are UTF-8 text, as all of ours are. */
public final class TextHeaders {
    private TextHeaders() {}

    public static Header of(String name, String value) {
        return new RecordHeader(name, value.getBytes(UTF_8));
    }

    /** Null if there is no such header. */
    public static @Nullable String read(Headers headers, String name) {
        Header header = headers.lastHeader(name);
        return header == null ? null : textOf(header);
    }

    static @Nullable String textOf(Header header) {
        byte[] value = header.value();
        return value == null ? null : new String(value, UTF_8);
    }
}
