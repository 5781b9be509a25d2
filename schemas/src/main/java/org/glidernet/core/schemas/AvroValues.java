package org.glidernet.core.schemas;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.glidernet.core.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/**
 * Encodes and decodes the Avro records of one type. A record is preceded either by Avro's single-object header or by a
 * schema registry's header. Thread-safe.
 */
final class AvroValues<T extends SpecificRecordBase> {
    // The single-object header is C3 01 and the schema's fingerprint. A registry's is 00 and the schema's id.
    private static final short SINGLE_OBJECT = 0x01c3;
    private static final int SINGLE_OBJECT_BYTES = 10;
    private static final int REGISTRY_BYTES = 5;
    private static final int MOST_IDS = 1_000;

    private final Schema schema;
    private final SpecificData model;
    private final DatumWriter<T> writer;
    // Set only for positions, which are nearly all of the traffic.
    private final @Nullable FlatRecordWriter fastWriter;
    private final @Nullable FlatRecordReader fastReader;
    private final byte[] header;
    private final IntFunction<@Nullable Schema> registry;
    private final Map<Long, DatumReader<T>> released = new LinkedHashMap<>();
    private final Map<Integer, List<DatumReader<T>>> candidatesById = new ConcurrentHashMap<>();

    /** Writes a registry's header if {@code schemaId} is given, and the single-object header if it is null. */
    AvroValues(T blank, List<Schema> versions, @Nullable Integer schemaId, IntFunction<@Nullable Schema> registry) {
        this.schema = blank.getSchema();
        this.model = blank.getSpecificData();
        this.writer = new SpecificDatumWriter<>(schema, model);
        this.fastWriter = blank instanceof Position ? new FlatRecordWriter(schema) : null;
        this.fastReader = blank instanceof Position ? new FlatRecordReader(schema) : null;
        this.registry = registry;
        long fingerprint = SchemaNormalization.parsingFingerprint64(schema);
        released.put(fingerprint, readerOf(schema));
        versions.forEach(
                version -> released.putIfAbsent(SchemaNormalization.parsingFingerprint64(version), readerOf(version)));
        header = schemaId == null
                ? ByteBuffer.allocate(SINGLE_OBJECT_BYTES)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putShort(SINGLE_OBJECT)
                        .putLong(fingerprint)
                        .array()
                : ByteBuffer.allocate(REGISTRY_BYTES).putInt(1, schemaId).array();
    }

    private DatumReader<T> readerOf(Schema written) {
        return new SpecificDatumReader<>(written, schema, model);
    }

    byte[] encode(T value) throws IOException {
        if (fastWriter != null) {
            return fastWriter.write(header, value);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(256);
        out.write(header);
        BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(out, null);
        writer.write(value, encoder);
        return out.toByteArray();
    }

    T decode(byte[] bytes) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (bytes.length >= REGISTRY_BYTES && bytes[0] == 0) {
            return decodeRegistered(in.getInt(1), bytes);
        }
        if (bytes.length < SINGLE_OBJECT_BYTES
                || in.order(ByteOrder.LITTLE_ENDIAN).getShort() != SINGLE_OBJECT) {
            throw new IOException("it has neither Avro's single-object header nor a schema registry's");
        }
        T quick = tryFastReader(bytes);
        if (quick != null) {
            return quick;
        }
        DatumReader<T> reader = released.get(in.getLong());
        if (reader == null) {
            throw new IOException("its schema is no version of " + schema.getName() + " that this release knows");
        }
        return read(reader, bytes, SINGLE_OBJECT_BYTES);
    }

    @SuppressWarnings("unchecked")
    private @Nullable T tryFastReader(byte[] bytes) {
        if (fastReader == null || !Arrays.equals(bytes, 0, SINGLE_OBJECT_BYTES, header, 0, header.length)) {
            return null;
        }
        Position position = new Position();
        return fastReader.tryRead(bytes, SINGLE_OBJECT_BYTES, position) ? (T) position : null;
    }

    /**
     * Tries each candidate schema until one reads exactly all the bytes. This works even without a registry: a new
     * version only adds fields at the end, so any other version finds too few bytes or too many.
     */
    private T decodeRegistered(int id, byte[] bytes) throws IOException {
        if (candidatesById.size() > MOST_IDS) {
            candidatesById.clear();
        }
        Exception misfit = null;
        for (DatumReader<T> reader : candidatesById.computeIfAbsent(id, this::candidates)) {
            try {
                return read(reader, bytes, REGISTRY_BYTES);
            } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException e) {
                misfit = e;
            }
        }
        throw new IOException("with schema id " + id + ", it cannot be read as a " + schema.getName(), misfit);
    }

    /**
     * The registry's schema for the id, followed by our released versions. Those are needed because a registry that has
     * lost its data may give an old id to a different schema.
     */
    private List<DatumReader<T>> candidates(int id) {
        return Stream.concat(Stream.ofNullable(registry.apply(id)).map(this::readerOf), released.values().stream())
                .toList();
    }

    private T read(DatumReader<T> reader, byte[] bytes, int start) throws IOException {
        BinaryDecoder decoder = DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
        try {
            T value = reader.read(null, decoder);
            if (!decoder.isEnd()) {
                throw new IOException("it goes on after its last field");
            }
            return value;
        } catch (EOFException e) {
            throw new IOException("it ends before its last field", e);
        }
    }
}
