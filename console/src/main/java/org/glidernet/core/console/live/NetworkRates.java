package org.glidernet.core.console.live;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.status.CoreDirectory;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * The whole network's rates. Positions and rejects are counted from their topics, and the other figures come from the
 * statuses of this Core's processes. Thread-safe.
 */
public final class NetworkRates {
    private static final Duration STEP = Duration.ofSeconds(5);
    private static final int MOST_CORES = 1_000;

    // The columns of the time series.
    private static final int POSITIONS = 0;
    private static final int REJECTS = 1;
    private static final int IN = 2;
    private static final int OUT = 3;
    private static final int DUPLICATES = 4;
    // LATENCY and LAG store the value plus 1, so that 0 can mean that no process reported a value.
    private static final int LATENCY = 5;
    private static final int LAG = 6;
    private static final int REPORTED = 7;
    private static final int RUNNING = 8;

    private record Sample(long atMs, CoreStatus status) {}

    private final TimeSeries figures = new TimeSeries(STEP, RUNNING + 1);
    private final TimeSeries reasons = new TimeSeries(STEP, Reason.values().length);
    private final Map<String, Sample> lastSamples = new HashMap<>();
    private final CoreDirectory directory;
    private long positionsFromMs;
    private long rejectsFromMs;

    NetworkRates(Settings settings) {
        directory = new CoreDirectory(settings);
    }

    /**
     * Notes that the topic's records from before {@code untilMs} were skipped, so that its rate until then is unknown.
     */
    synchronized void missed(String topic, long untilMs) {
        if (topic.equals(Topics.POSITIONS)) {
            positionsFromMs = Math.max(positionsFromMs, untilMs);
        } else if (topic.equals(Topics.REJECTED)) {
            rejectsFromMs = Math.max(rejectsFromMs, untilMs);
        }
    }

    synchronized void position(long atMs) {
        figures.add(POSITIONS, figures.stepAt(atMs), 1);
    }

    @SuppressWarnings("EnumOrdinal")
    synchronized void rejected(Reason reason, long atMs) {
        figures.add(REJECTS, figures.stepAt(atMs), 1);
        reasons.add(reason.ordinal(), reasons.stepAt(atMs), 1);
    }

    /** False if the record holds no status. */
    synchronized boolean status(ConsumerRecord<String, byte[]> record, long atMs) {
        Message message = Messages.tryDecode(record.value());
        boolean own = record.headers().lastHeader(Topics.SENDER_HEADER) == null;
        if (own && message != null && message.body() instanceof CoreStatus status && lastSamples.size() < MOST_CORES) {
            Sample now = new Sample(atMs, status);
            markRunning(now);
            Sample before = lastSamples.put(message.source().key(), now);
            if (before != null && before.atMs() < atMs && isSameRun(before, now)) {
                spread(before, now);
            }
        }
        return directory.add(record);
    }

    /** Marks the steps since the start of the process that sent the status. */
    private void markRunning(Sample now) {
        long upS = Math.min(requireNonNullElse(now.status().uptimeS(), 0L), TimeSeries.WINDOW.toSeconds());
        for (long step = figures.stepAt(now.atMs() - upS * 1_000); step <= figures.stepAt(now.atMs()); step++) {
            figures.raise(RUNNING, step, 1);
        }
    }

    /** False if the process restarted between the two statuses, which resets its totals. */
    private static boolean isSameRun(Sample before, Sample now) {
        return requireNonNullElse(now.status().uptimeS(), 0L) + 1
                >= (now.atMs() - before.atMs()) / 1_000
                        + requireNonNullElse(before.status().uptimeS(), 0L);
    }

    /** Spreads the growth of a process's totals between two statuses evenly over the time steps between them. */
    private void spread(Sample before, Sample now) {
        CoreStatus.Counts was = before.status().counts();
        CoreStatus.Counts is = now.status().counts();
        long fromMs = Math.max(before.atMs(), now.atMs() - TimeSeries.WINDOW.toMillis());
        for (long step = figures.stepAt(fromMs); step <= figures.stepAt(now.atMs()); step++) {
            double overlapMs =
                    Math.min(now.atMs(), figures.startMs(step + 1)) - Math.max(fromMs, figures.startMs(step));
            double share = overlapMs / (now.atMs() - before.atMs());
            figures.add(IN, step, share * growth(was.messagesIn(), is.messagesIn()));
            figures.add(OUT, step, share * growth(was.messagesOut(), is.messagesOut()));
            figures.add(DUPLICATES, step, share * growth(was.duplicates(), is.duplicates()));
            figures.raise(LATENCY, step, requireNonNullElse(is.latencyMs(), -1L) + 1.0);
            figures.raise(LAG, step, requireNonNullElse(is.lagRecords(), -1L) + 1.0);
            figures.raise(REPORTED, step, 1);
        }
    }

    private static double growth(@Nullable Long was, @Nullable Long is) {
        return is == null ? 0 : Math.max(0, is - requireNonNullElse(was, 0L));
    }

    synchronized void expire(long nowMs) {
        lastSamples.values().removeIf(sample -> sample.atMs() < nowMs - TimeSeries.WINDOW.toMillis());
    }

    public synchronized List<CoreDirectory.Entry> cores(long nowMs) {
        return directory.entries(Instant.ofEpochMilli(nowMs));
    }

    public synchronized Overview overview(long nowMs) {
        // A step's figures are complete only once every running process has sent a status after the step's end.
        long reportedMs = cores(nowMs).stream()
                .filter(core -> core.up() && !core.peer())
                .mapToLong(core -> nowMs - requireNonNull(core.age()).toMillis())
                .min()
                .orElse(nowMs);
        LongPredicate reported = step -> figures.get(REPORTED, step) > 0 && figures.startMs(step + 1) <= reportedMs;
        // While no process ran there was no rate, not a rate of 0.
        LongPredicate ran = step -> figures.get(RUNNING, step) > 0
                || figures.startMs(step) >= reportedMs
                || figures.get(POSITIONS, step) + figures.get(REJECTS, step) > 0;
        Overview.Series series = new Overview.Series(
                figures.windowStart(nowMs),
                STEP.toSeconds(),
                rates(IN, nowMs, reported),
                rates(OUT, nowMs, reported),
                rates(DUPLICATES, nowMs, reported),
                rates(POSITIONS, nowMs, ran.and(step -> figures.startMs(step) >= positionsFromMs)),
                rates(REJECTS, nowMs, ran.and(step -> figures.startMs(step) >= rejectsFromMs)),
                peaks(LATENCY, nowMs),
                peaks(LAG, nowMs));
        List<Overview.RejectCount> rejects = Arrays.stream(Reason.values())
                .filter(reason -> count(reason, nowMs) > 0)
                .sorted(Comparator.comparingLong(reason -> -count(reason, nowMs)))
                .map(reason -> new Overview.RejectCount(reason, count(reason, nowMs)))
                .toList();
        return new Overview(series, rejects);
    }

    @SuppressWarnings("EnumOrdinal")
    private long count(Reason reason, long nowMs) {
        return reasons.windowToNow(nowMs)
                .map(step -> (long) reasons.get(reason.ordinal(), step))
                .sum();
    }

    private List<@Nullable Double> rates(int column, long nowMs, LongPredicate known) {
        return series(nowMs, known, step -> Rounding.round(figures.get(column, step) / STEP.toSeconds(), 1));
    }

    private List<@Nullable Double> peaks(int column, long nowMs) {
        return series(nowMs, step -> figures.get(column, step) > 0, step -> figures.get(column, step) - 1);
    }

    private List<@Nullable Double> series(long nowMs, LongPredicate known, LongToDoubleFunction figure) {
        List<@Nullable Double> values = new ArrayList<>();
        figures.window(nowMs).forEach(step -> values.add(known.test(step) ? figure.applyAsDouble(step) : null));
        return values;
    }
}
