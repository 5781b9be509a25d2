package org.glidernet.core.tools.history;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.jspecify.annotations.Nullable;

/**
 * Standard output, or a file. A regular file is written under a temporary name and renamed by {@link #commit}, so it
 * appears either complete or not at all.
 */
public final class Destination implements Closeable {
    private record Draft(Path path, FileChannel channel, Path target) {}

    private final OutputStream stream;
    private final Closeable resource;
    private final @Nullable Draft draft;

    private Destination(OutputStream raw, @Nullable Draft draft) {
        this.stream = new BufferedOutputStream(raw, 65_536);
        this.resource = raw;
        this.draft = draft;
    }

    public static Destination open(@Nullable Path file, Terminal terminal) throws IOException {
        if (file == null) {
            return new Destination(terminal.data(), null);
        } else if (Files.isDirectory(file)) {
            throw CommandException.usage("--output: " + file + " is a folder, expected a file");
        } else if (Files.exists(file) && !Files.isRegularFile(file)) {
            // A pipe or a device must be written to, not replaced.
            return new Destination(Files.newOutputStream(file, StandardOpenOption.WRITE), null);
        }
        Path target = Files.exists(file) ? file.toRealPath() : file;
        Path path = target.resolveSibling(".ogn-" + UUID.randomUUID() + ".part");
        // Removes the temporary file if the user presses Ctrl-C.
        path.toFile().deleteOnExit();
        FileChannel channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        return new Destination(Channels.newOutputStream(channel), new Draft(path, channel, target));
    }

    public static CommandException failure(@Nullable Path file, IOException cause) {
        return CommandException.failed("cannot write " + (file == null ? "the output" : file), cause);
    }

    /** Not to be closed by the caller. */
    public OutputStream stream() {
        return stream;
    }

    public void commit() throws IOException {
        stream.flush();
        if (draft != null) {
            draft.channel().force(true);
            Files.move(draft.path(), draft.target(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        try (resource) {
            if (draft != null) {
                Files.deleteIfExists(draft.path());
            }
        }
    }
}
