package org.glidernet.core.storage.sort;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/** A temporary file that has no name, so that not even a killed process leaves positions behind. */
public final class Scratch implements Closeable {
    private static final int BUFFER_BYTES = 65_536;

    private final FileChannel file;

    public Scratch(Path folder) throws IOException {
        file = FileChannel.open(
                folder.resolve("ogn-" + UUID.randomUUID() + ".tmp"),
                Set.of(
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }

    public static Path systemFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    /** Appends. The caller flushes the stream, and does not close it. */
    public OutputStream output() {
        return new BufferedOutputStream(Channels.newOutputStream(file), BUFFER_BYTES);
    }

    /** Reads from the start. The caller does not close the stream. */
    public InputStream input() throws IOException {
        return Channels.newInputStream(file.position(0));
    }

    public long size() throws IOException {
        return file.size();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
