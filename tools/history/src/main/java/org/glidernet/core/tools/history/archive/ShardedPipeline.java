package org.glidernet.core.tools.history.archive;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.pipeline.log.LogPipeline;
import org.glidernet.core.domain.pipeline.log.LogRows;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.store.Lifetimes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.tools.history.log.OfflineLists;

/** Divides the aircraft of logs among several pipelines, each with a thread, as Kafka's partitions do for a Core. */
final class ShardedPipeline implements AutoCloseable {
    // Reading the log takes a third of the work, and has one thread. So more would only wait for it.
    private static final int MOST_SHARDS = 3;
    private static final int LINES_IN_A_BATCH = 500;
    private static final int MOST_WAITING_BATCHES = 4;

    private static final class Shard {
        final LogPipeline pipeline;
        final ExecutorService thread = Executors.newSingleThreadExecutor();
        final Queue<Future<?>> unfinished = new ArrayDeque<>();
        List<Runnable> batch = new ArrayList<>();

        Shard(LogPipeline pipeline) {
            this.pipeline = pipeline;
        }

        void add(Runnable work) {
            batch.add(work);
            if (batch.size() == LINES_IN_A_BATCH) {
                submit();
                awaitAllBut(MOST_WAITING_BATCHES);
            }
        }

        void submit() {
            List<Runnable> full = batch;
            batch = new ArrayList<>();
            unfinished.add(thread.submit(() -> full.forEach(Runnable::run)));
        }

        void awaitAllBut(int batches) {
            try {
                while (unfinished.size() > batches) {
                    unfinished.remove().get();
                }
            } catch (ExecutionException e) {
                throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw CommandException.failed("the import was interrupted");
            }
        }
    }

    private final OfflineLists lists;
    private final Lifetimes lifetimes;
    private final List<Shard> shards = new ArrayList<>();
    private long furthestMs;

    /** Several threads give {@code rows} their rows. */
    ShardedPipeline(OfflineLists lists, Pseudonyms key, LogRows rows) {
        this.lists = lists;
        lifetimes = lists.lifetimes();
        int count = Math.min(MOST_SHARDS, Runtime.getRuntime().availableProcessors());
        for (int i = 0; i < count; i++) {
            shards.add(new Shard(lists.pipeline(key.copy(), rows, count)));
        }
    }

    /** Call it before the first line of each log. One that goes on where the last ended has the same flights. */
    void nextLog(Instant start) {
        if (start.toEpochMilli() < furthestMs - Lifetimes.CLOCK_SLACK_S * 1_000) {
            startAgain();
        }
    }

    private void startAgain() {
        long endMs = furthestMs;
        shards.forEach(shard -> shard.add(() -> shard.pipeline.startAgain(endMs)));
        furthestMs = 0;
    }

    void add(Conversion.Converted line, Instant clock) {
        if (LogPipeline.goesBack(furthestMs, clock.toEpochMilli(), lifetimes)) {
            startAgain();
        }
        furthestMs = Math.max(furthestMs, clock.toEpochMilli());
        Message first = line.messages().get(0);
        // Multiplied, since a fleet's addresses can all be even.
        int number = first.source() instanceof ObjectId.Aircraft aircraft
                ? ((aircraft.address() * 0x9E3779B9) >>> 16) % shards.size()
                : 0;
        Shard owner = shards.get(number);
        owner.add(() -> owner.pipeline.add(line, clock));
        if (first.source() instanceof ObjectId.Station station
                && first.body() instanceof StationPosition site
                && Admission.isInTime(site.time(), clock.getEpochSecond())) {
            for (Shard other : shards.subList(1, shards.size())) {
                other.add(() -> other.pipeline.addSite(station, site));
            }
        }
    }

    /** Returns once every line so far has given its rows. */
    void drain() {
        shards.forEach(Shard::submit);
        shards.forEach(shard -> shard.awaitAllBut(0));
    }

    /** Ends the last log at that time, and says what was left out. */
    void finish(Instant clock, Consumer<String> say) {
        shards.forEach(shard -> shard.add(() -> shard.pipeline.finish(clock)));
        drain();
        lists.sayLosses(shards.stream().map(shard -> shard.pipeline).toList(), say);
    }

    @Override
    public void close() {
        shards.forEach(shard -> shard.thread.shutdownNow());
    }
}
