package org.glidernet.core.storage.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/** The values of one column of a row group. Each page is unpacked when its first value is wanted. */
final class ColumnInput implements PageReader {
    private final ColumnDescriptor column;
    private final ColumnMetaData chunk;
    private final InputStream pages;
    private final boolean isTime;
    private final long valuesFromFirstPage;
    private final @Nullable DictionaryPage dictionary;
    private final ColumnReader values;
    private @Nullable PageHeader upcoming;
    private Binary lastBytes = Binary.EMPTY;
    private String lastText = "";

    /** Starts at the row with the number {@code first}. */
    ColumnInput(ColumnDescriptor column, ColumnMetaData chunk, InputStream pages, long first) throws IOException {
        this.column = column;
        this.chunk = chunk;
        this.pages = pages;
        isTime = ParquetTypes.isTime(column);
        PageHeader header = Util.readPageHeader(pages);
        if (header.isSetDictionary_page_header()) {
            dictionary = new DictionaryPage(
                    body(header),
                    header.dictionary_page_header.num_values,
                    encoding(header.dictionary_page_header.encoding));
            header = Util.readPageHeader(pages);
        } else {
            dictionary = null;
        }
        long passed = 0;
        while (passed + dataOf(header).num_values <= first) {
            passed += dataOf(header).num_values;
            pages.skipNBytes(header.compressed_page_size);
            header = Util.readPageHeader(pages);
        }
        upcoming = header;
        valuesFromFirstPage = chunk.num_values - passed;
        values = new ColumnReaderImpl(column, this, new PrimitiveConverter() {}, null);
        for (; passed < first; passed++) {
            skip();
        }
    }

    private boolean isPresent() {
        return values.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel();
    }

    void skip() {
        if (isPresent()) {
            values.skip();
        }
        values.consume();
    }

    /** As an Avro record holds it. */
    @Nullable
    Object next() {
        Object value = isPresent() ? current() : null;
        values.consume();
        return value;
    }

    private Object current() {
        return switch (chunk.type) {
            case INT32 -> values.getInteger();
            case INT64 -> isTime ? Instant.ofEpochMilli(values.getLong()) : (Object) values.getLong();
            case DOUBLE -> values.getDouble();
            case BOOLEAN -> values.getBoolean();
            default -> text(values.getBinary());
        };
    }

    // A dictionary gives the same object each time.
    @SuppressWarnings("ReferenceEquality")
    private String text(Binary bytes) {
        if (bytes != lastBytes) {
            lastBytes = bytes;
            lastText = bytes.toStringUsingUTF8();
        }
        return lastText;
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        return dictionary;
    }

    @Override
    public long getTotalValueCount() {
        return valuesFromFirstPage;
    }

    @Override
    public DataPage readPage() {
        try {
            PageHeader header = upcoming != null ? upcoming : Util.readPageHeader(pages);
            upcoming = null;
            DataPageHeader data = dataOf(header);
            return new DataPageV1(
                    body(header),
                    data.num_values,
                    header.uncompressed_page_size,
                    null,
                    encoding(data.repetition_level_encoding),
                    encoding(data.definition_level_encoding),
                    encoding(data.encoding));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static DataPageHeader dataOf(PageHeader header) throws UnreadableFileException {
        if (!header.isSetData_page_header()) {
            throw new UnreadableFileException("it has a page of the kind " + header.type);
        }
        return header.data_page_header;
    }

    private BytesInput body(PageHeader header) throws IOException {
        byte[] packed = pages.readNBytes(header.compressed_page_size);
        CRC32 checksum = new CRC32();
        checksum.update(packed);
        if (header.isSetCrc() && header.crc != (int) checksum.getValue()) {
            throw new UnreadableFileException("a page does not match its checksum");
        }
        return BytesInput.from(PageCodec.decompress(chunk.codec, packed, header.uncompressed_page_size));
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
