package org.glidernet.core.tools.history.format;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** A Parquet file. It avoids every call into the Parquet library that would load Hadoop, which is not shipped. */
final class ParquetFile implements RowWriter {
    // A row group is built on the heap.
    private static final long ROW_GROUP_BYTES = 32 << 20;

    private final ParquetWriter<GenericRecord> writer;

    ParquetFile(Schema schema, OutputStream out) throws IOException {
        writer = new Builder(new StreamAsFile(out), new ParquetRows(schema))
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new ParquetGzip())
                .withCompressionCodec(CompressionCodecName.GZIP)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    @Override
    public boolean write(GenericRecord row) throws IOException {
        writer.write(row);
        return true;
    }

    @Override
    public void finish() throws IOException {
        writer.close();
    }

    private static final class Builder extends ParquetWriter.Builder<GenericRecord, Builder> {
        private final ParquetRows rows;

        Builder(OutputFile file, ParquetRows rows) {
            super(file);
            this.rows = rows;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        protected WriteSupport<GenericRecord> getWriteSupport(ParquetConfiguration unused) {
            return rows;
        }

        @Override
        @SuppressWarnings("deprecation")
        protected WriteSupport<GenericRecord> getWriteSupport(Configuration unused) {
            return rows;
        }
    }

    /** Parquet never seeks while it writes, so a pipe will do. */
    private static final class StreamAsFile extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        StreamAsFile(OutputStream out) {
            this.out = out;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int value) throws IOException {
            out.write(value);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            position += length;
        }

        @Override
        public PositionOutputStream create(long blockSizeHint) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSizeHint) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
