package org.glidernet.core.storage.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes one Parquet file to a stream, which it does not close. */
public final class ParquetOutput {
    private static final int ROWS_BETWEEN_SIZE_CHECKS = 100;

    /** A row group is built on the heap, and is the least that a reader can fetch. */
    private record Style(PageCodec codec, ParquetProperties properties, int groupRows, long groupBytes) {}

    private final Style style;
    private final MessageType type;
    private final ParquetFileWriter file;
    private @Nullable RowGroup group;

    private ParquetOutput(Schema schema, OutputStream out, Style style) throws IOException {
        this.style = style;
        type = ParquetTypes.of(schema);
        file = new ParquetFileWriter(
                new StreamAsFile(out),
                type,
                ParquetFileWriter.Mode.CREATE,
                style.groupBytes(),
                0,
                null,
                style.properties());
        file.start();
    }

    /** In the plainest form, which even old programs read. */
    public static ParquetOutput portable(Schema schema, OutputStream out) throws IOException {
        return new ParquetOutput(
                schema,
                out,
                new Style(PageCodec.GZIP, ParquetProperties.builder().build(), Integer.MAX_VALUE, 32 << 20));
    }

    /** For sorted rows. The file is smaller, and a few rows are quick to find in it. */
    public static ParquetOutput compact(Schema schema, OutputStream out) throws IOException {
        return new ParquetOutput(
                schema, out, new Style(PageCodec.ZSTD, CompactEncodings.properties(), 50_000, 6 << 20));
    }

    public void write(IndexedRecord row) throws IOException {
        if (group == null) {
            group = new RowGroup();
        }
        group.add(row);
        if (group.isFull()) {
            group.writeOut();
            group = null;
        }
    }

    /** {@code notes} go into the file's footer. */
    public void finish(Map<String, String> notes) throws IOException {
        if (group != null) {
            group.writeOut();
        }
        file.end(notes);
    }

    private final class RowGroup {
        private final ColumnChunkPageWriteStore pages = new ColumnChunkPageWriteStore(
                style.codec(),
                type,
                new HeapByteBufferAllocator(),
                style.properties().getColumnIndexTruncateLength(),
                true);
        private final ColumnWriteStore store = style.properties().newColumnWriteStore(type, pages);
        private final Column[] columns = type.getColumns().stream()
                .map(column -> new Column(store.getColumnWriter(column), column))
                .toArray(Column[]::new);
        private int rows;

        void add(IndexedRecord row) {
            for (int i = 0; i < columns.length; i++) {
                columns[i].add(row.get(i));
            }
            store.endRecord();
            rows++;
        }

        boolean isFull() {
            return rows == style.groupRows()
                    || (rows % ROWS_BETWEEN_SIZE_CHECKS == 0 && store.getAllocatedSize() > style.groupBytes());
        }

        void writeOut() throws IOException {
            file.startBlock(rows);
            store.flush();
            pages.flushToFileWriter(file);
            file.endBlock();
            store.close();
        }
    }

    private static final class Column {
        private final ColumnWriter writer;
        private final int present;
        // Sorted rows repeat most of their text.
        private String lastText = "";
        private Binary lastBytes = Binary.EMPTY;

        Column(ColumnWriter writer, ColumnDescriptor column) {
            this.writer = writer;
            present = column.getMaxDefinitionLevel();
        }

        void add(@Nullable Object value) {
            if (value == null) {
                writer.writeNull(0, 0);
            } else if (value instanceof Integer number) {
                writer.write(number.intValue(), 0, present);
            } else if (value instanceof Double number) {
                writer.write(number.doubleValue(), 0, present);
            } else if (value instanceof String text) {
                if (!text.equals(lastText)) {
                    lastText = text;
                    lastBytes = Binary.fromConstantByteArray(text.getBytes(UTF_8));
                }
                writer.write(lastBytes, 0, present);
            } else if (value instanceof Boolean flag) {
                writer.write(flag.booleanValue(), 0, present);
            } else {
                writer.write(value instanceof Instant time ? time.toEpochMilli() : (long) value, 0, present);
            }
        }
    }
}
