package org.glidernet.core.tools.embedded;

import java.nio.file.Path;
import java.time.Duration;
import org.glidernet.core.runtime.lifecycle.CommandException;

/** Stops the process cleanly before the disk is full, because Kafka would otherwise fail in the middle of a write. */
final class DiskWatch {
    static final Duration PERIOD = Duration.ofMillis(250);

    private static final long RESERVE_BYTES = 64L << 20;

    private DiskWatch() {}

    /** How much may be written before the process is stopped. */
    static long roomBytes(Path folder) {
        return folder.toFile().getUsableSpace() - RESERVE_BYTES;
    }

    static void check(Path folder) {
        check(folder, folder.toFile().getUsableSpace());
    }

    static void check(Path folder, long freeBytes) {
        if (freeBytes < RESERVE_BYTES) {
            throw CommandException.failed("data.dir: the disk of " + folder + " is full (" + (freeBytes >> 20)
                    + " MB free, " + (RESERVE_BYTES >> 20)
                    + " MB needed); what is stored is safe, so make room and start again");
        }
    }
}
