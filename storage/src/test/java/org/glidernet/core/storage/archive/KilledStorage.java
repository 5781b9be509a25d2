package org.glidernet.core.storage.archive;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.parquet.FileBytes;
import org.glidernet.core.storage.sort.Scratch;
import org.glidernet.core.storage.sort.ScratchFolder;

/** A folder whose writer is killed after it has added or removed so many files. */
final class KilledStorage implements Storage {
    private final Storage real;
    private int stepsLeft;

    KilledStorage(Path folder, int steps) {
        real = Samples.storage(folder);
        stepsLeft = steps;
    }

    @Override
    public void replace(Map<String, Scratch> added, List<String> removed) throws IOException {
        for (String name : added.keySet()) {
            step();
            real.replace(Map.of(name, added.get(name)), List.of());
        }
        for (String name : removed) {
            step();
            real.replace(Map.of(), List.of(name));
        }
    }

    private void step() throws IOException {
        if (stepsLeft-- == 0) {
            throw new IOException("killed");
        }
    }

    @Override
    public List<Item> list(String folder) throws IOException {
        return real.list(folder);
    }

    @Override
    public List<String> folders(String folder) throws IOException {
        return real.folders(folder);
    }

    @Override
    public FileBytes open(Item file) throws IOException {
        return real.open(file);
    }

    @Override
    public ScratchFolder scratchFolder() throws IOException {
        return real.scratchFolder();
    }

    @Override
    public void sweep(Instant now) throws IOException {
        real.sweep(now);
    }
}
