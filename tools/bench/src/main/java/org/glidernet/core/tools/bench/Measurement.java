package org.glidernet.core.tools.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.function.LongUnaryOperator;

/** Sends traffic through a rig, first to warm it up and then to measure it. */
final class Measurement {
    // At full speed, the sender pauses while this many fixes have yet to arrive. So the measured rate is one that the
    // whole path can sustain.
    private static final int WINDOW = 20_000;
    private static final int BATCH = 500;
    private static final Duration TICK = Duration.ofMillis(1);
    private static final Duration GIVE_UP = Duration.ofSeconds(20);

    private final Rig rig;
    private final Sender sender;
    private final Arrivals arrivals;
    private final long mostAtFullSpeed;
    private long sent;

    Measurement(Rig rig, Sender sender, Arrivals arrivals) {
        this(rig, sender, arrivals, Long.MAX_VALUE);
    }

    /** For a server that can take only so many fixes at full speed. An eighth of them go to the warm-up. */
    Measurement(Rig rig, Sender sender, Arrivals arrivals, long mostAtFullSpeed) {
        this.mostAtFullSpeed = mostAtFullSpeed;
        this.rig = rig;
        this.sender = sender;
        this.arrivals = arrivals;
    }

    ObjectNode saturate(Timing timing) throws IOException {
        long coldStart = System.nanoTime();
        sendAtFullSpeed(timing.warmUp(), mostAtFullSpeed / 8);
        long before = arrivals.distinct();
        Duration cpuBefore = rig.cpuTime();
        long start = System.nanoTime();
        sendAtFullSpeed(timing.measured(), mostAtFullSpeed);
        return finish(figures(arrivals.distinct() - before, start, cpuBefore))
                .put("warm_up_out_per_s", Math.round(before * 1e9 / (start - coldStart)));
    }

    /**
     * Measures latency at a fixed rate. The first half of the warm-up runs at full speed, because at a low rate the JIT
     * compiler would not finish before the measurement starts.
     */
    ObjectNode pace(int messagesASecond, Timing timing) throws IOException {
        sendAtFullSpeed(timing.warmUp().dividedBy(2), mostAtFullSpeed / 8);
        awaitArrivals();
        double nanosAFix = 1e9 * sender.messagesFor(1_000) / 1_000 / messagesASecond;
        long origin = System.nanoTime();
        long firstFix = sent;
        LongUnaryOperator due = fix -> origin + (long) ((fix - firstFix) * nanosAFix);
        sendWhenDue(due, timing.warmUp().dividedBy(2));
        arrivals.timeFrom(sent, due);
        long before = sent;
        Duration cpuBefore = rig.cpuTime();
        long start = System.nanoTime();
        ArrayNode resident = JsonNodeFactory.instance.arrayNode();
        for (int quarter = 0; quarter < 4; quarter++) {
            sendWhenDue(due, timing.measured().dividedBy(4));
            resident.add(rig.residentMb());
        }
        ObjectNode figures = finish(figures(sent - before, start, cpuBefore));
        return figures.put("p50_ms", arrivals.percentileMs(50))
                .put("p99_ms", arrivals.percentileMs(99))
                .set("resident_mb_by_quarter", resident);
    }

    private void sendAtFullSpeed(Duration time, long upToFix) throws IOException {
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end && sent < upToFix; ) {
            if (sent - arrivals.distinct() < WINDOW) {
                send(BATCH);
            } else {
                rig.pause(TICK);
            }
        }
    }

    private void sendWhenDue(LongUnaryOperator due, Duration time) throws IOException {
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end; ) {
            int count = 0;
            for (long now = System.nanoTime(); count < BATCH && due.applyAsLong(sent + count) <= now; ) {
                count++;
            }
            send(count);
            rig.pause(count < BATCH ? TICK : Duration.ZERO);
        }
    }

    private void send(int count) throws IOException {
        sender.send(sent, count);
        sent += count;
    }

    private ObjectNode figures(long fixes, long startNanos, Duration cpuBefore) throws IOException {
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        long messages = sender.messagesFor(fixes);
        return JsonNodeFactory.instance
                .objectNode()
                .put("in_per_s", Math.round(messages / seconds))
                .put("out_per_s", Math.round(fixes / seconds))
                .put(
                        "cpu_us_per_message",
                        Math.round(rig.cpuTime().minus(cpuBefore).toNanos() / 100.0 / Math.max(1, messages)) / 10.0)
                .put("resident_mb", rig.residentMb());
    }

    private ObjectNode finish(ObjectNode figures) {
        awaitArrivals();
        // A duplicate that the dedupe missed would arrive just after the original, so wait a moment for those.
        rig.pause(Duration.ofMillis(500));
        return figures.put("fixes", sent).put("lost", arrivals.lost(sent)).put("repeated", arrivals.repeats(sent));
    }

    private void awaitArrivals() {
        long lastProgress = System.nanoTime();
        for (long seen = arrivals.distinct();
                arrivals.lost(sent) > 0 && System.nanoTime() - lastProgress < GIVE_UP.toNanos();
                seen = arrivals.distinct()) {
            rig.pause(Duration.ofMillis(50));
            lastProgress = arrivals.distinct() > seen ? System.nanoTime() : lastProgress;
        }
    }
}
