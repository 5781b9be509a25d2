package org.glidernet.core.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Arrays;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.BinaryData;

/**
 * Writes Avro records in which every field is a {@link FlatColumn}. It produces the same bytes as Avro's own writer, but
 * several times as fast, because it inspects the schema only once. Thread-safe.
 */
final class FlatRecordWriter {
    // The most that a field needs apart from its text: 1 byte for the union's branch, and 10 for a number or a length.
    private static final int MOST_BYTES_BESIDE_TEXT = 11;
    private static final int USUAL_HEADER_AND_TEXT_BYTES = 256;

    private final FlatColumn[] columns;
    private final ThreadLocal<byte[]> scratch;

    FlatRecordWriter(Schema schema) {
        columns = FlatColumn.allOf(schema);
        int usualBytes = columns.length * MOST_BYTES_BESIDE_TEXT + USUAL_HEADER_AND_TEXT_BYTES;
        scratch = ThreadLocal.withInitial(() -> new byte[usualBytes]);
    }

    byte[] write(byte[] header, IndexedRecord record) {
        byte[] out = scratch.get();
        System.arraycopy(header, 0, out, 0, header.length);
        int end = header.length;
        for (int i = 0; i < columns.length; i++) {
            FlatColumn column = columns[i];
            Object value = record.get(i);
            if (column.optional()) {
                end += BinaryData.encodeInt(value == null ? 0 : 1, out, end);
            } else if (value == null) {
                throw new IllegalArgumentException(column.name() + " is null");
            }
            if (value instanceof String text) {
                byte[] utf8 = text.getBytes(UTF_8);
                int needed = end + utf8.length + (columns.length - i) * MOST_BYTES_BESIDE_TEXT;
                if (needed > out.length) {
                    out = Arrays.copyOf(out, needed);
                }
                end += BinaryData.encodeInt(utf8.length, out, end);
                System.arraycopy(utf8, 0, out, end, utf8.length);
                end += utf8.length;
            } else if (value != null) {
                end += writeNumber(column, value, out, end);
            }
        }
        return Arrays.copyOf(out, end);
    }

    private static int writeNumber(FlatColumn column, Object value, byte[] out, int at) {
        return switch (column.type()) {
            case INT -> BinaryData.encodeInt((Integer) value, out, at);
            case LONG ->
                BinaryData.encodeLong(value instanceof Instant time ? time.toEpochMilli() : (Long) value, out, at);
            case DOUBLE -> BinaryData.encodeDouble((Double) value, out, at);
            case BOOLEAN -> BinaryData.encodeBoolean((Boolean) value, out, at);
            default -> throw new UnsupportedOperationException(column.name() + " is of type " + column.type());
        };
    }
}
