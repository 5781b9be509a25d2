package org.glidernet.core.domain.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes and reads the values that the Core stores for itself: the version of their kind, then big-endian fields. */
public final class Binary {
    private ByteBuffer out = ByteBuffer.allocate(192);

    public Binary(StoredKind kind) {
        putByte(kind.version());
    }

    /** Throws {@link UnreadableValueException} unless {@code fields} reads the value to its end. */
    public static <T> T read(StoredKind kind, byte @Nullable [] value, Function<ByteBuffer, T> fields) {
        if (value == null || value.length == 0 || value[0] < 1) {
            throw UnreadableValueException.damaged(kind);
        } else if (value[0] > kind.version()) {
            throw UnreadableValueException.newer(kind);
        }
        try {
            ByteBuffer in = ByteBuffer.wrap(value).position(1);
            T result = fields.apply(in);
            if (in.hasRemaining()) {
                throw UnreadableValueException.damaged(kind);
            }
            return result;
        } catch (BufferUnderflowException | IllegalArgumentException e) {
            throw UnreadableValueException.damaged(kind);
        }
    }

    /** The version of the value that is being read. */
    public static int version(ByteBuffer in) {
        return in.get(0);
    }

    public static boolean getFlag(ByteBuffer in) {
        return in.get() != 0;
    }

    public static @Nullable Integer getOptionalInt(ByteBuffer in) {
        return getFlag(in) ? in.getInt() : null;
    }

    /** Reads what {@link #putCount} wrote. */
    public static int getCount(ByteBuffer in) {
        int value = 0;
        for (int shift = 0; shift < Integer.SIZE; shift += 7) {
            byte next = in.get();
            value |= (next & 0x7f) << shift;
            if (next >= 0 && value >= 0) {
                return value;
            }
        }
        throw new IllegalArgumentException("not a count");
    }

    public static byte[] getBytes(ByteBuffer in) {
        byte[] bytes = new byte[in.getChar()];
        in.get(bytes);
        return bytes;
    }

    public static @Nullable String getText(ByteBuffer in) {
        return getFlag(in) ? new String(getBytes(in), UTF_8) : null;
    }

    public static <E extends Enum<E>> @Nullable E getName(ByteBuffer in, Class<E> type) {
        String name = getText(in);
        return name == null ? null : Enum.valueOf(type, name);
    }

    /** For a field that may not be absent. Its absence makes {@link #read} take the value for damaged. */
    public static <T> T required(@Nullable T field) {
        if (field == null) {
            throw new IllegalArgumentException("a field is missing");
        }
        return field;
    }

    public Binary putFlag(boolean value) {
        return putByte(value ? 1 : 0);
    }

    public Binary putByte(int value) {
        room(1).put((byte) value);
        return this;
    }

    public Binary putInt(int value) {
        room(4).putInt(value);
        return this;
    }

    /** For a number that is not negative and is mostly small. It takes a byte for each seven bits. */
    public Binary putCount(int value) {
        return value < 0x80 ? putByte(value) : putByte(value | 0x80).putCount(value >>> 7);
    }

    public Binary putLong(long value) {
        room(8).putLong(value);
        return this;
    }

    public Binary putDouble(double value) {
        room(8).putDouble(value);
        return this;
    }

    /** Stores the constant's name, so that an enum may be reordered. */
    public Binary putName(@Nullable Enum<?> value) {
        return putText(value == null ? null : value.name());
    }

    public Binary putOptionalInt(@Nullable Integer value) {
        return value == null ? putFlag(false) : putFlag(true).putInt(value);
    }

    /** The array must have at most 65,535 bytes, because its length is stored in two bytes. This is not checked. */
    public Binary putBytes(byte[] value) {
        room(2 + value.length).putChar((char) value.length).put(value);
        return this;
    }

    public Binary putText(@Nullable String value) {
        return value == null ? putFlag(false) : putFlag(true).putBytes(value.getBytes(UTF_8));
    }

    public byte[] toBytes() {
        return Arrays.copyOf(out.array(), out.position());
    }

    private ByteBuffer room(int bytes) {
        if (out.remaining() < bytes) {
            out = ByteBuffer.allocate(2 * out.capacity() + bytes).put(out.flip());
        }
        return out;
    }
}
