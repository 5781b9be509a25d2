package org.glidernet.core.tools.history.format;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.avro.Schema;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.glidernet.core.schemas.TopicSerdes;

/** An Avro container file. Deflate is the one compression that the Avro specification requires of every reader. */
final class AvroFile implements RowWriter {
    private final DataFileWriter<GenericRecord> file;

    AvroFile(GenericRecord blank, OutputStream out) throws IOException {
        Schema schema = blank.getSchema();
        SpecificData model = new SpecificData();
        model.addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
        file = new DataFileWriter<GenericRecord>(new SpecificDatumWriter<>(schema, model))
                .setCodec(CodecFactory.deflateCodec(java.util.zip.Deflater.BEST_SPEED))
                .create(blank instanceof SpecificRecordBase ? TopicSerdes.portable(schema) : schema, out);
    }

    @Override
    public boolean write(GenericRecord row) throws IOException {
        file.append(row);
        return true;
    }

    @Override
    public void finish() throws IOException {
        file.flush();
    }
}
