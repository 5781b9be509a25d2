package org.glidernet.core.storage.files;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.glidernet.core.runtime.config.ArchivePath;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.storage.parquet.FileBytes;
import org.glidernet.core.storage.sort.Scratch;
import org.glidernet.core.storage.sort.ScratchFolder;

/** Named files, each of which appears whole or not at all. Names are relative, with slashes. Thread-safe. */
public interface Storage {
    /** {@code version} changes when the file is replaced. */
    record Item(String name, long bytes, String version) {
        public String lastName() {
            return name.substring(name.lastIndexOf('/') + 1);
        }
    }

    /** A file has been removed or replaced since it was listed. */
    final class GoneException extends IOException {
        private static final long serialVersionUID = 1L;

        public GoneException(Item file) {
            super(file.name() + " has just been replaced");
        }
    }

    /** It does not touch the place yet. */
    static Storage of(Settings settings) {
        ArchivePath path = ArchivePath.of(settings);
        return path instanceof ArchivePath.Bucket bucket
                ? new S3Storage(new S3Bucket(bucket, settings, System.getenv()))
                : new FolderStorage(
                        ((ArchivePath.Folder) path).path(),
                        settings.get(Keys.DATA_DIR).resolve("kafka"));
    }

    /** The files in a folder and below it, by name. A folder that does not exist has none. */
    List<Item> list(String folder) throws IOException;

    /** The last names of the folders in a folder, in order. */
    List<String> folders(String folder) throws IOException;

    /** This or a later read throws {@link GoneException} rather than mix two versions of the file. */
    FileBytes open(Item file) throws IOException;

    /**
     * Stores the files for good, and only then removes the others, in their order. The time in which both are there
     * is as short as it can be.
     */
    void replace(Map<String, Scratch> added, List<String> removed) throws IOException;

    /** Where a writer keeps its temporary files. */
    ScratchFolder scratchFolder() throws IOException;

    /** Removes what writers that were killed have left half done. */
    void sweep(Instant now) throws IOException;

    default void put(String name, byte[] content, List<String> removed) throws IOException {
        try (Scratch draft = new Scratch(scratchFolder())) {
            OutputStream out = draft.output();
            out.write(content);
            out.flush();
            replace(Map.of(name, draft), removed);
        }
    }
}
