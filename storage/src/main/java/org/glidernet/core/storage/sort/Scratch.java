package org.glidernet.core.storage.sort;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/** A temporary file that has no name, so that not even a killed process leaves positions behind. */
public final class Scratch implements Closeable {
    private static final int BUFFER_BYTES = 65_536;

    private final ScratchFolder folder;
    private final FileChannel file;

    public Scratch(ScratchFolder folder) throws IOException {
        this.folder = folder;
        file = FileChannel.open(
                folder.path().resolve("ogn-" + UUID.randomUUID() + ".tmp"),
                Set.of(
                        StandardOpenOption.CREATE_NEW,
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE),
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }

    /** Appends. The caller flushes the stream, and does not close it. */
    public OutputStream output() {
        OutputStream checked = new FilterOutputStream(Channels.newOutputStream(file)) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                folder.requireRoom(length);
                out.write(bytes, offset, length);
            }
        };
        return new BufferedOutputStream(checked, BUFFER_BYTES);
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
