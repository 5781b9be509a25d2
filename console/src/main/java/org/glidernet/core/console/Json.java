package org.glidernet.core.console;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An object of an answer. Its fields keep their order, and what is unknown is written as null. */
final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

    @JsonValue
    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    Json put(String name, @Nullable Object value) {
        fields.put(name, value instanceof Instant time ? time.toString() : value);
        return this;
    }

    /** 0 stands for never. */
    Json putTime(String name, long epochMs) {
        return put(name, epochMs == 0 ? null : Instant.ofEpochMilli(epochMs));
    }

    static double round(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.round(value * scale) / scale;
    }

    static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An {@link Iterator} becomes an array, one element at a time, so a long list is never whole in memory. */
    static void write(OutputStream out, Object value) throws IOException {
        MAPPER.writeValue(out, value);
    }
}
