package org.glidernet.core.storage.parquet;

import java.io.Closeable;
import java.io.IOException;

/** A file that can be read at any place. */
public interface FileBytes extends Closeable {
    long size();

    /** Gives exactly so many bytes. */
    byte[] read(long position, int count) throws IOException;

    @Override
    default void close() throws IOException {}
}
