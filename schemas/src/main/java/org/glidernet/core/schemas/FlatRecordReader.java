package org.glidernet.core.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;

/**
 * Reads what {@link FlatRecordWriter} has written, with less work than Avro's own reader. It leaves anything unusual to
 * that one, which also words the errors. Thread-safe.
 */
final class FlatRecordReader {
    private final FlatColumn[] columns;

    /** Each {@code long} of the schema must be a timestamp in milliseconds. */
    FlatRecordReader(Schema schema) {
        columns = FlatColumn.allOf(schema);
    }

    /** Sets the fields of a blank record. Returns false if the bytes from {@code start} on are not plainly one record. */
    boolean tryRead(byte[] bytes, int start, IndexedRecord blank) {
        ByteBuffer in = ByteBuffer.wrap(bytes, start, bytes.length - start).order(ByteOrder.LITTLE_ENDIAN);
        try {
            for (int i = 0; i < columns.length; i++) {
                if (!columns[i].optional() || isPresent(in.get())) {
                    blank.put(i, value(columns[i], in));
                }
            }
            return !in.hasRemaining();
        } catch (BufferUnderflowException | ArithmeticException | IllegalArgumentException e) {
            return false;
        }
    }

    private static boolean isPresent(byte branch) {
        if (branch != 0 && branch != 2) {
            throw new IllegalArgumentException("no branch of the union");
        }
        return branch == 2;
    }

    private static Object value(FlatColumn column, ByteBuffer in) {
        return switch (column.type()) {
            case INT -> Math.toIntExact(number(in, 5));
            case LONG -> Instant.ofEpochMilli(number(in, 9));
            case DOUBLE -> in.getDouble();
            case BOOLEAN -> in.get() == 1;
            case STRING -> text(in);
            default -> throw new UnsupportedOperationException(column.name() + " is of type " + column.type());
        };
    }

    private static String text(ByteBuffer in) {
        long length = number(in, 5);
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        int at = in.position();
        in.position(at + (int) length);
        return new String(in.array(), in.arrayOffset() + at, (int) length, UTF_8);
    }

    /** Seven bits to a byte, the lowest first, with the sign in the lowest bit. */
    private static long number(ByteBuffer in, int mostBytes) {
        long bits = 0;
        for (int i = 0; i < mostBytes; i++) {
            byte next = in.get();
            bits |= (long) (next & 0x7f) << (7 * i);
            if (next >= 0) {
                return (bits >>> 1) ^ -(bits & 1);
            }
        }
        throw new IllegalArgumentException("an unusually long number");
    }
}
