package org.glidernet.core.archive;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.RebalanceInProgressException;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.lifecycle.Backoff;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.table.AllTables;
import org.jspecify.annotations.Nullable;

/**
 * Holds this instance's share of the partitions, and copies what is new in them once an interval. In between it reads
 * nothing, since following the topics would cost a fetch for every commit.
 */
final class Copier implements ConsumerRebalanceListener {
    private static final String GROUP = "ogn-archive";
    private static final TopicPartition OF_THE_KEEPER = new TopicPartition(Topics.POSITIONS, 0);
    private static final Duration POLL = Duration.ofMillis(500);

    private final ServiceContext context;
    private final Archive archive;
    private final CurrentErasure erasure;
    private final Troubles troubles;
    private final Duration interval;
    private final Backoff retries = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(30));
    // This one takes part in the group, and never fetches. It is polled only between batches, so no rebalance splits
    // one.
    private final KafkaConsumer<String, byte[]> member;
    private final Map<String, BatchCopy<?>> copies = new HashMap<>();
    private final AtomicLong finishFromNanos = new AtomicLong();
    private volatile Set<TopicPartition> owned = Set.of();
    private volatile @Nullable String waitingFor = "its share of the partitions";
    private volatile @Nullable Instant copiedUntil;
    private volatile long roundEndedFromNanos;
    private boolean reassigned;
    private @Nullable Long dueNanos;

    Copier(ServiceContext context, Archive archive, CurrentErasure erasure) {
        this.context = context;
        this.archive = archive;
        this.erasure = erasure;
        interval = context.settings().get(Keys.ARCHIVE_INTERVAL);
        troubles = new Troubles(
                archive,
                context.meters(),
                "copy",
                "the archive cannot be written, so history waits in Kafka; the log says why");
        member = context.kafka().idleMember(GROUP, context.instanceId("archive"));
        AllTables.ALL.forEach(table -> copies.put(table.topic(), new BatchCopy<>(context, archive, table)));
        context.meters().archivedUntil(() -> {
            Instant until = copiedUntil;
            return until == null || owned.isEmpty() ? Double.NaN : until.getEpochSecond();
        });
    }

    @Nullable
    String waitingFor() {
        return waitingFor;
    }

    boolean isKeeper() {
        return owned.contains(OF_THE_KEEPER);
    }

    /** Whether a whole round has been done since the last rebalance, so that none of this instance's batches is half done. */
    boolean hasCaughtUp() {
        return copiedUntil != null;
    }

    /** Asks for a last round, and says whether that is over. */
    boolean finishUp() {
        finishFromNanos.compareAndSet(0, System.nanoTime());
        return owned.isEmpty() || (roundEndedFromNanos != 0 && roundEndedFromNanos - finishFromNanos.get() > 0);
    }

    void runUntil(StopSignal stop) {
        try (KafkaConsumer<String, byte[]> reader = context.kafka().rangeReader();
                Admin admin = context.kafka().admin()) {
            member.subscribe(copies.keySet(), this);
            while (!stop.isRaised()) {
                try {
                    member.poll(POLL);
                    if (isDue()) {
                        attempt(new Partitions(member, reader, admin), stop);
                    }
                } catch (FencedInstanceIdException e) {
                    throw context.nameInUse("archive");
                } catch (RebalanceInProgressException | CommitFailedException | Storage.GoneException e) {
                    dueNanos = System.nanoTime();
                } catch (IOException | RuntimeException e) {
                    troubles.report(e);
                    waitingFor = "the archive to take files; the log says why it does not";
                    dueNanos = System.nanoTime() + retries.next().toNanos();
                    stop.await(POLL);
                }
            }
        } finally {
            member.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private boolean isDue() {
        return dueNanos != null && (System.nanoTime() - dueNanos >= 0 || (finishFromNanos.get() != 0 && !finishUp()));
    }

    private void attempt(Partitions kafka, StopSignal stop) throws IOException {
        long startNanos = System.nanoTime();
        Instant start = context.clock().instant();
        reassigned = false;
        try {
            Erasure rules = erasure.get();
            if (rules == null) {
                waitingFor = "the opt-outs, and the privacy key of processors";
            } else if (copyAll(kafka, rules, stop)) {
                copiedUntil = start;
                dueNanos = startNanos + interval.toNanos();
                waitingFor = null;
                retries.reset();
                troubles.clear();
            }
        } finally {
            roundEndedFromNanos = startNanos;
        }
    }

    /** The partitions take turns, and one that cannot be stored holds up no other. Returns false if the round was cut short. */
    private boolean copyAll(Partitions kafka, Erasure first, StopSignal stop) throws IOException {
        Queue<Partitions.Backlog> behind =
                new ArrayDeque<>(kafka.backlogs(owned, archive.marks().progress()));
        long version = erasure.version();
        Erasure rules = first;
        IOException failure = null;
        for (Partitions.Backlog next = behind.poll(); next != null; next = behind.poll()) {
            try {
                Partitions.Backlog rest =
                        requireNonNull(copies.get(next.partition().topic())).copyNext(kafka, next, rules);
                if (!rest.isEmpty()) {
                    behind.add(rest);
                }
                waitingFor = null;
            } catch (IOException e) {
                failure = e;
            }
            member.poll(Duration.ZERO);
            if (reassigned || stop.isRaised()) {
                return false;
            } else if (version != erasure.version()) {
                version = erasure.version();
                rules = requireNonNullElse(erasure.get(), rules);
            }
        }
        if (failure != null) {
            throw failure;
        }
        return true;
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> added) {
        member.pause(added);
        added.forEach(partition -> member.seek(partition, 0));
        change(member.assignment());
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> taken) {
        change(owned.stream().filter(partition -> !taken.contains(partition)).collect(Collectors.toSet()));
    }

    private void change(Set<TopicPartition> now) {
        copiedUntil = null;
        owned = Set.copyOf(now);
        reassigned = true;
        dueNanos = System.nanoTime();
    }
}
