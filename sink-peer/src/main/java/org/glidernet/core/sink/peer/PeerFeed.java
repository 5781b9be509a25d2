package org.glidernet.core.sink.peer;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.ssl.SslContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Peer;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.FeedCursor;
import org.glidernet.core.runtime.lifecycle.Backoff;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Sends the status and the feed to one peer. Each peer has its own thread and consumer group, so that a slow peer does
 * not delay the others.
 */
final class PeerFeed {
    // The peer would reject anything older as stale.
    private static final Duration OLDEST = Duration.ofHours(1);

    private final ServiceContext context;
    private final OptOutWatch optOuts;
    private final Peer peer;
    private final EventLoopGroup loops;
    private final Forwarding forwarding;
    private final Supplier<Optional<SslContext>> tls;
    private final Dependency link;
    private final Counter forwarded;
    private final Counter skipped;
    private final Counter withheld;
    private final @Nullable FeedCursor cursor;
    private volatile boolean caughtUp;
    private volatile Map<TopicPartition, OffsetAndMetadata> sent = Map.of();

    PeerFeed(
            ServiceContext context,
            OptOutWatch optOuts,
            Peer peer,
            EventLoopGroup loops,
            Supplier<Optional<SslContext>> tls) {
        this.optOuts = optOuts;
        this.context = context;
        this.peer = peer;
        this.loops = loops;
        this.tls = tls;
        forwarding = new Forwarding(new ObjectId.Core(context.settings().get(Keys.CLUSTER_NAME)), peer.id());
        link = new Dependency("the peer " + peer.id().name() + " at " + peer.address());
        forwarded = context.meters().forwarded(peer.id().name());
        skipped = context.meters().skipped(Topics.FEED);
        withheld = context.meters().withheld();
        cursor = context.settings().get(Keys.PEERS_FORWARD)
                ? new FeedCursor(
                        context.kafka().member("ogn-sink-peer-" + peer.id().name(), context.instanceId(PeerSink.NAME)),
                        context.clock())
                : null;
        context.meters().peerLink(peer.id().name(), link::isUp);
    }

    boolean isAssigned() {
        return cursor == null || cursor.isAssigned();
    }

    /** How far the feed has gone to the peer. While the link is down, that is where it will resume. Any thread may ask. */
    Map<TopicPartition, OffsetAndMetadata> sent() {
        return sent;
    }

    /** Also true while the peer is down, so that a shutdown does not wait for it. */
    boolean isDrained() {
        return caughtUp || !link.isUp();
    }

    void runUntil(StopSignal stop) {
        Backoff backoff = new Backoff(Duration.ofMillis(500), Duration.ofSeconds(5));
        try (cursor) {
            if (cursor != null) {
                cursor.subscribe(List.of(Topics.FEED));
            }
            while (!stop.isRaised()) {
                try (PeerLink open = PeerLink.open(
                        loops, peer, forwarding.cluster(), tls.get().orElse(null), stop)) {
                    link.up();
                    backoff.reset();
                    feed(open, stop);
                } catch (IOException e) {
                    link.down(Causes.describe(e));
                    idle(backoff.next(), stop);
                }
            }
        } catch (FencedInstanceIdException e) {
            // After a reload, the feed that has replaced this one has its id.
            if (!stop.isRaised()) {
                throw context.nameInUse(PeerSink.NAME);
            }
        }
    }

    /** Waits before the next attempt to connect. It keeps polling Kafka, so that the consumer stays in its group. */
    private void idle(Duration pause, StopSignal stop) {
        if (cursor == null) {
            stop.await(pause);
            return;
        }
        cursor.rewindToConfirmed();
        for (long until = System.nanoTime() + pause.toNanos(); System.nanoTime() < until && !stop.isRaised(); ) {
            cursor.next(false);
            sent = cursor.positions();
        }
    }

    private void feed(PeerLink open, StopSignal stop) throws IOException {
        Checkpoints<Map<TopicPartition, OffsetAndMetadata>> checkpoints = new Checkpoints<>();
        long statusDueNanos = System.nanoTime();
        while (!stop.isRaised()) {
            ByteArrayOutputStream frames = new ByteArrayOutputStream();
            if (System.nanoTime() >= statusDueNanos) {
                statusDueNanos = System.nanoTime()
                        + context.settings().get(Keys.STATUS_INTERVAL).toNanos();
                frames.writeBytes(
                        MessageCodec.frame(forwarding.status(context.status().now())));
            }
            if (cursor == null) {
                open.write(frames.toByteArray(), stop);
                caughtUp = true;
                stop.await(Duration.ofMillis(100));
                continue;
            }
            OptOuts choices = optOuts.complete();
            List<ConsumerRecord<String, byte[]>> records = cursor.next(choices != null);
            long count = records.stream()
                    .filter(record -> append(record, requireNonNull(choices), frames))
                    .count();
            // This writes even when there are no frames, because a failing write is how a closed link is detected.
            open.write(frames.toByteArray(), stop);
            forwarded.increment((double) count);
            caughtUp = records.isEmpty();
            sent = cursor.positions();
            Map<TopicPartition, OffsetAndMetadata> delivered =
                    checkpoints.written(this::sent, System.nanoTime(), open.lastHeardNanos());
            if (delivered != null) {
                cursor.confirm(delivered);
            }
        }
        if (open.finish() && cursor != null) {
            cursor.confirm(cursor.positions());
        }
    }

    private boolean append(ConsumerRecord<String, byte[]> record, OptOuts choices, ByteArrayOutputStream frames) {
        Message message = Messages.tryDecode(record.value());
        if (message == null || record.timestamp() < context.clock().millis() - OLDEST.toMillis()) {
            skipped.increment();
            return false;
        }
        Message allowed = choices.apply(message, record.timestamp());
        if (allowed == null) {
            withheld.increment();
            return false;
        }
        try {
            Message outgoing = forwarding.of(allowed);
            if (outgoing != null) {
                frames.writeBytes(MessageCodec.frame(outgoing));
            }
            return outgoing != null;
        } catch (InvalidMessageException tooLarge) {
            skipped.increment();
            return false;
        }
    }
}
