package org.glidernet.core.tools.history.format;

import java.io.Closeable;
import java.io.IOException;
import org.apache.avro.generic.GenericRecord;

/** Writes rows to a stream that it does not close. */
public interface RowWriter extends Closeable {
    /** Returns false if the format leaves this row out, as IGC does with implausible fixes. */
    boolean write(GenericRecord row) throws IOException;

    /** Called after the last row, and only if all went well. */
    default void finish() throws IOException {}

    @Override
    default void close() throws IOException {}
}
