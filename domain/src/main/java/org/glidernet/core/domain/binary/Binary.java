package org.glidernet.core.domain.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes and reads the values that the Core stores for itself: the version of their kind, then big-endian fields. */
public final class Binary {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private byte[] out;
    private int size;

    public Binary(StoredKind kind) {
        this(kind, 224);
    }

    /** A good guess of the size saves a copy, and the exact size saves two. */
    public Binary(StoredKind kind, int expectedBytes) {
        out = new byte[expectedBytes];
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
        if (!getFlag(in)) {
            return null;
        }
        int length = in.getChar();
        int end = in.position(in.position() + length).position();
        return new String(in.array(), in.arrayOffset() + end - length, length, UTF_8);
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
        int at = claim(1);
        out[at] = (byte) value;
        return this;
    }

    public Binary putInt(int value) {
        int at = claim(4);
        INTS.set(out, at, value);
        return this;
    }

    /** For a number that is not negative and is mostly small. It takes a byte for each seven bits. */
    public Binary putCount(int value) {
        return value < 0x80 ? putByte(value) : putByte(value | 0x80).putCount(value >>> 7);
    }

    public Binary putLong(long value) {
        int at = claim(8);
        LONGS.set(out, at, value);
        return this;
    }

    public Binary putDouble(double value) {
        return putLong(Double.doubleToRawLongBits(value));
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
        int at = putByte(value.length >> 8).putByte(value.length).claim(value.length);
        System.arraycopy(value, 0, out, at, value.length);
        return this;
    }

    public Binary putText(@Nullable String value) {
        return value == null ? putFlag(false) : putFlag(true).putBytes(value.getBytes(UTF_8));
    }

    public byte[] toBytes() {
        // A full array is never written to again, so it can be given away.
        return size == out.length ? out : Arrays.copyOf(out, size);
    }

    /** Returns where that many further bytes go. It can replace the array. */
    private int claim(int bytes) {
        if (out.length - size < bytes) {
            out = Arrays.copyOf(out, 2 * out.length + bytes);
        }
        size += bytes;
        return size - bytes;
    }
}
