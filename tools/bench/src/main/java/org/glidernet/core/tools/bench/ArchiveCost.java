package org.glidernet.core.tools.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.StopSignal;

/**
 * Finds what the archive adds to a Core's CPU. Two Cores, one with it and one without, get the same traffic at the same
 * time, because the machine's speed varies by more than they differ.
 */
final class ArchiveCost {
    private ArchiveCost() {}

    static ObjectNode measure(Testbed testbed, int linesASecond, Timing usual, StopSignal stop) throws IOException {
        Duration atFullSpeed = usual.warmUp().dividedBy(2);
        // The archive works in rounds. It takes several to copy the warm-up and to be compiled, and several to average.
        Timing timing =
                new Timing(usual.warmUp().multipliedBy(2), usual.measured().multipliedBy(5));
        try (Testbed other = new Testbed(stop)) {
            Measurement plain = AprsServers.core(other).toFullFeed(1);
            Measurement archiving = AprsServers.withArchive(testbed).toFullFeed(1);
            FutureTask<ObjectNode> baseline = new FutureTask<>(() -> plain.pace(linesASecond, atFullSpeed, timing));
            Testbed.inBackground(baseline::run);
            return archiving
                    .pace(linesASecond, atFullSpeed, timing)
                    .set("without_archive", baseline.get().retain("cpu_us_per_message", "resident_mb"));
        } catch (ExecutionException | InterruptedException e) {
            throw CommandException.failed("the Core without the archive was not measured", e);
        }
    }
}
