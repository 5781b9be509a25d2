package org.glidernet.core.processors;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** RocksDB's native library, which must be unpacked to a file system that lets programs run. */
final class RocksDbLibrary {
    private static final Logger LOG = LoggerFactory.getLogger(RocksDbLibrary.class);

    private RocksDbLibrary() {}

    /**
     * Tries the state folder, and then the temporary one. The file is deleted once it is loaded, since by default each
     * killed process would leave its 15 MB behind.
     */
    static void load(Path stateFolder) {
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        try {
            loadFrom(stateFolder);
        } catch (IOException | UnsatisfiedLinkError first) {
            LOG.debug("cannot load RocksDB from {}", stateFolder, first);
            try {
                loadFrom(temporary);
            } catch (IOException | UnsatisfiedLinkError e) {
                throw CommandException.failed(
                        "cannot load RocksDB from " + stateFolder + " or " + temporary
                                + "; if both are mounted noexec, name another folder with -Djava.io.tmpdir in JAVA_OPTS",
                        e);
            }
        }
    }

    private static void loadFrom(Path parent) throws IOException {
        Path folder = Files.createTempDirectory(parent, "ogn-rocksdb");
        try {
            NativeLibraryLoader.getInstance()
                    .loadLibrary(folder.toAbsolutePath().toString());
        } finally {
            // Windows cannot delete a library that is loaded, which does no harm.
            Stream.of(requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                    .forEach(File::delete);
            folder.toFile().delete();
        }
    }
}
