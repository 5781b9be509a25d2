package org.glidernet.core.ingest.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.micrometer.core.instrument.Counter;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.glidernet.core.domain.aprs.relay.RecentLines;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.FeedCursor;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.telemetry.UnreadableValues;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Passes the lines of this Core's own stations to the upstream. The instances that have a passcode share the
 * partitions. One that has lost its upstream gives its share to the others.
 */
final class Uplink {
    private static final String GROUP = "ogn-ingest-aprs";

    // Longer than a reconnect takes.
    private static final Duration LEAVE_AFTER = Duration.ofSeconds(3);

    private final Supplier<@Nullable Channel> verifiedLink;
    private final OptOutWatch optOuts;
    private final Clock clock;
    private final Supplier<String> logins;
    private final KafkaClients kafka;
    private final Counter sent;
    private final Counter skipped;
    private final Counter withheld;
    private final UnreadableValues unreadable;
    private volatile boolean assigned;

    /** {@code verifiedLink} gives the connection to the upstream while that takes uploads, and otherwise null. */
    Uplink(ServiceContext context, OptOutWatch optOuts, Supplier<@Nullable Channel> verifiedLink) {
        this.verifiedLink = verifiedLink;
        this.optOuts = optOuts;
        clock = context.clock();
        logins = context.settings().watch(Keys.APRS_LOGIN);
        kafka = context.kafka();
        sent = context.meters().aprsLinesOut("upstream");
        skipped = context.meters().skipped(Topics.APRS);
        withheld = context.meters().withheld();
        unreadable = context.meters().unreadable(Topics.APRS);
    }

    boolean isAssigned() {
        return assigned;
    }

    void runUntil(StopSignal stop) {
        while (!stop.await(Duration.ofMillis(100))) {
            if (verifiedLink.get() != null) {
                takePart(stop);
            }
        }
    }

    private void takePart(StopSignal stop) {
        String login = logins.get();
        // The login is the member's id, so Kafka tells us if two instances share one.
        try (FeedCursor cursor = new FeedCursor(kafka.member(GROUP, "login-" + login), clock)) {
            cursor.subscribe(List.of(Topics.APRS));
            for (long linkedNanos = System.nanoTime();
                    !stop.isRaised()
                            && login.equals(logins.get())
                            && System.nanoTime() - linkedNanos < LEAVE_AFTER.toNanos(); ) {
                passOn(cursor);
                assigned = cursor.isAssigned();
                linkedNanos = verifiedLink.get() == null ? linkedNanos : System.nanoTime();
            }
            assigned = false;
        } catch (FencedInstanceIdException e) {
            throw CommandException.failed(
                    "another ingest-aprs has started with aprs.login=" + login
                            + ", and the two would keep disconnecting each other upstream; give each its own login and passcode");
        }
    }

    private void passOn(FeedCursor cursor) {
        Channel link = verifiedLink.get();
        OptOuts known = optOuts.complete();
        boolean ready = link != null && link.isWritable() && known != null;
        List<ConsumerRecord<String, byte[]>> records = cursor.next(ready);
        if (link == null || known == null) {
            return;
        }
        List<String> lines = records.stream()
                .map(record -> lineFor(record, known))
                .filter(Objects::nonNull)
                .toList();
        if (!link.isActive()) {
            cursor.rewind(records);
            return;
        }
        if (!lines.isEmpty()) {
            link.writeAndFlush(Unpooled.copiedBuffer(String.join("\r\n", lines) + "\r\n", ISO_8859_1));
            sent.increment(lines.size());
        }
        cursor.confirm(cursor.positions());
    }

    private @Nullable String lineFor(ConsumerRecord<String, byte[]> record, OptOuts known) {
        RelayedLine stored = unreadable.orNull(() -> AprsRecords.published(record));
        if (stored == null || !stored.own()) {
            return null;
        }
        if (record.timestamp() < clock.millis() - RecentLines.OLDEST_FOR_UPSTREAM.toMillis()) {
            skipped.increment();
            return null;
        }
        RelayedLine allowed = known.apply(stored, record.timestamp());
        if (allowed == null) {
            withheld.increment();
            return null;
        }
        return allowed.line().text();
    }
}
