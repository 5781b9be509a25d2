package org.glidernet.core.storage.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.values.bitpacking.Packer;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;
import org.apache.parquet.schema.MessageType;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.storage.sort.Cursor;
import org.jspecify.annotations.Nullable;

/** Reads a file that {@link ParquetOutput} has written. It fetches only the row groups that can hold a wanted row. */
public final class ParquetInput {
    private static final String MAGIC = "PAR1";
    private static final int TRAILER_BYTES = 8;
    // Far above what we write. They keep a file of another origin from filling the heap.
    private static final int MOST_FOOTER_BYTES = 32 << 20;
    private static final int MOST_GROUP_BYTES = 64 << 20;

    /** Work on bytes that have been fetched, so that any failure is the file's fault. */
    private interface Decoding<T> {
        T run() throws IOException;
    }

    private final FileBytes file;
    private final FileMetaData footer;

    /** The caller closes the file. */
    public ParquetInput(FileBytes file) throws IOException {
        this.file = file;
        long end = file.size() - TRAILER_BYTES;
        byte[] trailer = end < 0 ? new byte[TRAILER_BYTES] : file.read(end, TRAILER_BYTES);
        int length = littleEndian(trailer).getInt();
        if (!new String(trailer, US_ASCII).endsWith(MAGIC)
                || length <= 0
                || length > Math.min(end, MOST_FOOTER_BYTES)) {
            throw new UnreadableFileException("it is not a whole Parquet file");
        }
        byte[] bytes = file.read(end - length, length);
        footer = decode(() -> Util.readFileMetaData(new ByteArrayInputStream(bytes)));
    }

    /** Loads classes that reading will need. */
    public static void prepare(Schema schema) {
        ParquetTypes.of(schema);
        new FileMetaData().addToRow_groups(new RowGroup());
        new ColumnMetaData().setStatistics(new Statistics());
        Packer.LITTLE_ENDIAN.newBytePacker(1);
    }

    private static <T> T decode(Decoding<T> work) throws UnreadableFileException {
        try {
            return work.run();
        } catch (IOException | RuntimeException e) {
            UnreadableFileException named = Causes.find(e, UnreadableFileException.class);
            throw named != null ? named : new UnreadableFileException("it is damaged", e);
        }
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    public @Nullable String note(String key) {
        return Stream.ofNullable(footer.key_value_metadata)
                .flatMap(List::stream)
                .filter(note -> note.key.equals(key))
                .findFirst()
                .map(note -> note.value)
                .orElse(null);
    }

    public List<String> columnNames() {
        return footer.schema.stream().skip(1).map(element -> element.name).toList();
    }

    /** A field that the file lacks stays as it is in a blank record, and a column that the record lacks is passed over. */
    public <T extends IndexedRecord> Cursor<T> rows(
            Supplier<T> blanks, String subjectColumn, String timeColumn, RowFilter filter)
            throws UnreadableFileException {
        Schema schema = blanks.get().getSchema();
        MessageType type = ParquetTypes.of(schema);
        List<Field> fields = new ArrayList<>();
        for (Schema.Field field : schema.getFields()) {
            int index = columnNames().indexOf(field.name());
            ColumnDescriptor column = type.getColumns().get(field.pos());
            if (index >= 0 ? !fits(footer.schema.get(index + 1), column) : !field.hasDefaultValue()) {
                throw new UnreadableFileException("its column " + field.name() + " is missing, or of another type");
            } else if (index >= 0) {
                fields.add(new Field(field.pos(), index, column));
            }
        }
        return new Rows<>(blanks, fields, named(fields, subjectColumn), named(fields, timeColumn), filter);
    }

    private static boolean fits(SchemaElement stored, ColumnDescriptor column) {
        String wanted = column.getPrimitiveType().getPrimitiveTypeName().name().replace("BINARY", "BYTE_ARRAY");
        return String.valueOf(stored.type).equals(wanted)
                && (stored.repetition_type == FieldRepetitionType.OPTIONAL) == (column.getMaxDefinitionLevel() > 0);
    }

    private static Field named(List<Field> fields, String name) {
        return fields.stream()
                .filter(field -> field.column().getPath()[0].equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** A field's place in the record, and among the file's columns. */
    private record Field(int inRecord, int inFile, ColumnDescriptor column) {
        ColumnMetaData in(RowGroup group) {
            return group.columns.get(inFile).meta_data;
        }
    }

    private static long startOf(ColumnMetaData chunk) {
        return chunk.dictionary_page_offset > 0 ? chunk.dictionary_page_offset : chunk.data_page_offset;
    }

    private final class Rows<T extends IndexedRecord> implements Cursor<T> {
        private final Supplier<T> blanks;
        private final List<Field> fields;
        private final Field subject;
        private final Field time;
        private final RowFilter filter;
        private final Iterator<RowGroup> groups = footer.row_groups.iterator();
        private final ColumnInput[] columns;
        private long left;

        Rows(Supplier<T> blanks, List<Field> fields, Field subject, Field time, RowFilter filter) {
            this.blanks = blanks;
            this.fields = fields;
            this.subject = subject;
            this.time = time;
            this.filter = filter;
            columns = new ColumnInput[fields.size()];
        }

        @Override
        public @Nullable T next() throws IOException {
            while (left == 0) {
                if (!groups.hasNext()) {
                    return null;
                }
                RowGroup group = groups.next();
                if (decode(() -> mayBeWanted(group))) {
                    open(group);
                }
            }
            left--;
            return decode(this::read);
        }

        private T read() {
            T row = blanks.get();
            for (int i = 0; i < columns.length; i++) {
                row.put(fields.get(i).inRecord(), columns[i].next());
            }
            return row;
        }

        private boolean mayBeWanted(RowGroup group) {
            Statistics subjects = subject.in(group).statistics;
            Statistics times = time.in(group).statistics;
            if (subjects == null || times == null || !subjects.isSetMin_value() || !times.isSetMin_value()) {
                return group.num_rows > 0;
            }
            return !Instant.ofEpochMilli(littleEndian(times.getMax_value()).getLong())
                            .isBefore(filter.from())
                    && Instant.ofEpochMilli(littleEndian(times.getMin_value()).getLong())
                            .isBefore(filter.to())
                    && filter.subjects()
                            .test(
                                    new String(subjects.getMin_value(), UTF_8),
                                    new String(subjects.getMax_value(), UTF_8));
        }

        /** One fetch brings the whole group, since on S3 each costs a round trip. */
        private void open(RowGroup group) throws IOException {
            List<ColumnChunk> chunks = group.columns;
            long start = startOf(chunks.get(0).meta_data);
            long size = chunks.stream()
                            .mapToLong(chunk -> startOf(chunk.meta_data) + chunk.meta_data.total_compressed_size)
                            .max()
                            .orElseThrow()
                    - start;
            if (start < 0 || size <= 0 || size > Math.min(MOST_GROUP_BYTES, file.size() - start)) {
                throw new UnreadableFileException("it has a row group of " + size + " bytes");
            }
            byte[] bytes = file.read(start, (int) size);
            left = decode(() -> position(group, bytes, start));
        }

        /** Sets the columns to the first wanted subject, and returns the number of rows up to the last. */
        private long position(RowGroup group, byte[] bytes, long start) throws IOException {
            ColumnInput subjects = input(subject, group, bytes, start, 0);
            long first = -1;
            long last = -1;
            String judged = null;
            boolean wanted = false;
            for (long row = 0; row < group.num_rows; row++) {
                String name = (String) requireNonNull(subjects.next());
                wanted = name.equals(judged) ? wanted : filter.subjects().test(name, name);
                judged = name;
                if (wanted) {
                    first = first < 0 ? row : first;
                    last = row;
                }
            }
            for (int i = 0; first >= 0 && i < columns.length; i++) {
                columns[i] = input(fields.get(i), group, bytes, start, first);
            }
            return first < 0 ? 0 : last - first + 1;
        }

        private ColumnInput input(Field field, RowGroup group, byte[] bytes, long start, long firstRow)
                throws IOException {
            ColumnMetaData chunk = field.in(group);
            return new ColumnInput(
                    field.column(),
                    chunk,
                    new ByteArrayInputStream(bytes, (int) (startOf(chunk) - start), (int) chunk.total_compressed_size),
                    firstRow);
        }
    }
}
