package org.glidernet.core.storage.sort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.jspecify.annotations.Nullable;

/**
 * Sorts any number of entries in a fixed amount of heap. What does not fit goes to temporary files in sorted runs,
 * which are merged on reading. Add all entries before the first call of {@link #next}.
 */
public final class DiskSort implements Cursor<DiskSort.Entry> {
    /** Entries go by their first three fields in turn, and then stay in the order in which they were added. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Entry(long major, String name, long minor, byte[] bytes) {}

    private static final long USUAL_HEAP_BYTES = 32 << 20;
    // Each run that is being read takes buffers, so this many of one size are joined into one.
    private static final int RUNS_TO_JOIN = 128;

    private final ScratchFolder folder;
    private final HeapBatch batch;
    private final List<SortedRun> runs = new ArrayList<>();
    private @Nullable Cursor<Entry> sorted;

    /** For a command, which has the heap to itself. */
    public DiskSort() {
        this(ScratchFolder.ofTheSystem(), USUAL_HEAP_BYTES);
    }

    public DiskSort(ScratchFolder folder, long mostHeapBytes) {
        this.folder = folder;
        batch = new HeapBatch(mostHeapBytes);
    }

    /** Several threads may add at once. */
    public synchronized void add(long major, String name, long minor, byte[] bytes) {
        batch.add(major, name, minor, bytes);
        if (batch.isFull()) {
            try {
                spill();
            } catch (IOException e) {
                throw failure(e);
            }
        }
    }

    @Override
    public @Nullable Entry next() {
        try {
            if (sorted == null) {
                if (!runs.isEmpty()) {
                    spill();
                }
                sorted = runs.isEmpty() ? batch.takeSorted() : Cursor.merge(runs, DiskSort::compare);
            }
            return sorted.next();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static int compare(Entry one, Entry other) {
        if (one.major() != other.major()) {
            return Long.compare(one.major(), other.major());
        }
        int byName = one.name().compareTo(other.name());
        return byName != 0 ? byName : Long.compare(one.minor(), other.minor());
    }

    private void spill() throws IOException {
        runs.add(SortedRun.write(batch.takeSorted(), 0, folder));
        while (runs.size() >= RUNS_TO_JOIN) {
            List<SortedRun> newest = runs.subList(runs.size() - RUNS_TO_JOIN, runs.size());
            int level = newest.get(0).level();
            if (level != newest.get(RUNS_TO_JOIN - 1).level()) {
                return;
            }
            SortedRun joined = SortedRun.write(Cursor.merge(newest, DiskSort::compare), level + 1, folder);
            closeAll(newest);
            runs.add(joined);
        }
    }

    private CommandException failure(IOException cause) {
        return CommandException.failed("cannot sort in " + folder, cause);
    }

    private static void closeAll(List<SortedRun> some) throws IOException {
        for (SortedRun run : some) {
            run.close();
        }
        some.clear();
    }

    @Override
    public void close() throws IOException {
        closeAll(runs);
    }
}
