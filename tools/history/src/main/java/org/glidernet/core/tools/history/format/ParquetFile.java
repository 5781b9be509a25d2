package org.glidernet.core.tools.history.format;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.glidernet.core.storage.parquet.ParquetOutput;

/** A Parquet file. */
final class ParquetFile implements RowWriter {
    private final ParquetOutput file;

    ParquetFile(Schema schema, OutputStream out) throws IOException {
        file = ParquetOutput.portable(schema, out);
    }

    @Override
    public boolean write(GenericRecord row) throws IOException {
        file.write(row);
        return true;
    }

    @Override
    public void finish() throws IOException {
        file.finish(Map.of());
    }
}
