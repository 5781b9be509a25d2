package org.glidernet.core.tools.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.function.LongUnaryOperator;

/** Sends traffic through a testbed, first to warm it up and then to measure it. */
final class Measurement {
    // At full speed, the sender pauses while this many fixes have yet to arrive. So the measured rate is one that the
    // whole path can sustain.
    private static final int WINDOW = 20_000;
    private static final int BATCH = 500;
    private static final Duration TICK = Duration.ofMillis(1);
    private static final Duration GIVE_UP = Duration.ofSeconds(20);

    private final Testbed testbed;
    private final Sender sender;
    private final LatencyRecorder latencies;
    private final long mostAtFullSpeed;
    private long sent;

    Measurement(Testbed testbed, Sender sender, LatencyRecorder latencies) {
        this(testbed, sender, latencies, Long.MAX_VALUE);
    }

    /** For a server that can take only so many fixes at full speed. An eighth of them go to the warm-up. */
    Measurement(Testbed testbed, Sender sender, LatencyRecorder latencies, long mostAtFullSpeed) {
        this.mostAtFullSpeed = mostAtFullSpeed;
        this.testbed = testbed;
        this.sender = sender;
        this.latencies = latencies;
    }

    ObjectNode saturate(Timing timing) throws IOException {
        long coldStart = System.nanoTime();
        sendAtFullSpeed(timing.warmUp(), mostAtFullSpeed / 8);
        long before = latencies.distinct();
        Duration cpuBefore = testbed.cpuTime();
        long start = System.nanoTime();
        sendAtFullSpeed(timing.measured(), mostAtFullSpeed);
        return finish(figures(latencies.distinct() - before, start, cpuBefore))
                .put("warm_up_out_per_s", Math.round(before * 1e9 / (start - coldStart)));
    }

    /**
     * Measures latency at a fixed rate. The first half of the warm-up runs at full speed, because at a low rate the JIT
     * compiler would not finish before the measurement starts.
     */
    ObjectNode pace(int messagesASecond, Timing timing) throws IOException {
        Duration half = timing.warmUp().dividedBy(2);
        return pace(messagesASecond, half, new Timing(half, timing.measured()));
    }

    /** The warm-up of {@code timing} is at the fixed rate, and follows the one at full speed. */
    ObjectNode pace(int messagesASecond, Duration atFullSpeed, Timing timing) throws IOException {
        sendAtFullSpeed(atFullSpeed, mostAtFullSpeed / 8);
        awaitArrivals();
        double nanosAFix = 1e9 * sender.messagesFor(1_000) / 1_000 / messagesASecond;
        long origin = System.nanoTime();
        long firstFix = sent;
        LongUnaryOperator due = fix -> origin + (long) ((fix - firstFix) * nanosAFix);
        sendWhenDue(due, timing.warmUp());
        latencies.timeFrom(sent, due);
        long before = sent;
        Duration cpuBefore = testbed.cpuTime();
        long start = System.nanoTime();
        ArrayNode resident = JsonNodeFactory.instance.arrayNode();
        for (int quarter = 0; quarter < 4; quarter++) {
            sendWhenDue(due, timing.measured().dividedBy(4));
            resident.add(testbed.residentMb());
        }
        ObjectNode figures = finish(figures(sent - before, start, cpuBefore));
        return figures.put("p50_ms", latencies.percentileMs(50))
                .put("p99_ms", latencies.percentileMs(99))
                .set("resident_mb_by_quarter", resident);
    }

    private void sendAtFullSpeed(Duration time, long upToFix) throws IOException {
        for (long end = System.nanoTime() + time.toNanos(); System.nanoTime() < end && sent < upToFix; ) {
            if (sent - latencies.distinct() < WINDOW) {
                send(BATCH);
            } else {
                testbed.pause(TICK);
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
            testbed.pause(count < BATCH ? TICK : Duration.ZERO);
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
                        Math.round(testbed.cpuTime().minus(cpuBefore).toNanos() / 100.0 / Math.max(1, messages)) / 10.0)
                .put("resident_mb", testbed.residentMb());
    }

    private ObjectNode finish(ObjectNode figures) {
        awaitArrivals();
        // A duplicate that the dedupe missed would arrive just after the original, so wait a moment for those.
        testbed.pause(Duration.ofMillis(500));
        return figures.put("fixes", sent).put("lost", latencies.lost(sent)).put("repeated", latencies.repeats(sent));
    }

    private void awaitArrivals() {
        long lastProgress = System.nanoTime();
        for (long seen = latencies.distinct();
                latencies.lost(sent) > 0 && System.nanoTime() - lastProgress < GIVE_UP.toNanos();
                seen = latencies.distinct()) {
            testbed.pause(Duration.ofMillis(50));
            lastProgress = latencies.distinct() > seen ? System.nanoTime() : lastProgress;
        }
    }
}
