package org.glidernet.core.tools.history.replay;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.lifecycle.Backoff;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.net.TokenBucket;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The stations of a replay. Each keeps what it has sent until the Core has confirmed it, and sends that again if its
 * link breaks. The Core drops the repeats.
 */
final class StationPool implements Closeable {
    private static final int MOST_UNCONFIRMED_BYTES = 8 << 20;
    static final Duration CONFIRM_EVERY = Duration.ofMinutes(2);
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private static final class Sender {
        final ByteArrayOutputStream unconfirmed = new ByteArrayOutputStream();
        // The Core's own limit. Keeping to it here leaves nothing in buffers, where it would grow stale and out of
        // order.
        final TokenBucket rate = new TokenBucket(System.nanoTime());

        @Nullable
        StationLink link;
    }

    private final HostPort core;
    // The one that has been silent longest comes first.
    private final Map<ObjectId.Station, Sender> senders = new LinkedHashMap<>(16, 0.75f, true);
    // Lowered when the Core, or this process's limit on open files, allows no more.
    private int mostLinks = 10_000;
    private long unconfirmedBytes;
    private long confirmedNanos = System.nanoTime();

    StationPool(HostPort core) {
        this.core = core;
    }

    void send(ObjectId.Station station, byte[] frame) throws IOException {
        if (!senders.containsKey(station) && senders.size() >= mostLinks) {
            settle(senders.keySet().iterator().next());
        }
        Sender sender = senders.computeIfAbsent(station, first -> new Sender());
        LockSupport.parkNanos(sender.rate.take(System.nanoTime(), frame.length));
        sender.unconfirmed.writeBytes(frame);
        unconfirmedBytes += frame.length;
        try {
            if (sender.link != null) {
                sender.link.write(frame);
            }
        } catch (IOException broken) {
            drop(sender);
        }
        while (sender.link == null) {
            logInOrMakeRoom(station, sender);
        }
        settleOld();
    }

    private void logInOrMakeRoom(ObjectId.Station station, Sender sender) throws IOException {
        if (senders.size() == 1) {
            patiently(() -> logIn(station, sender));
            return;
        }
        try {
            logIn(station, sender);
        } catch (IOException e) {
            if (e instanceof StationLink.FullException || Causes.describe(e).contains("Too many open files")) {
                mostLinks = Math.max(1, senders.size() - 1);
            }
            settle(senders.keySet().iterator().next());
        }
    }

    private void logIn(ObjectId.Station station, Sender sender) throws IOException {
        try {
            sender.link = new StationLink(core, station);
            sender.link.write(sender.unconfirmed.toByteArray());
        } catch (IOException e) {
            drop(sender);
            throw e;
        }
    }

    boolean hasUnconfirmed() {
        return unconfirmedBytes > 0;
    }

    /** This bounds what is kept, and ends a silent link before the Core does. */
    void settleOld() throws IOException {
        if (unconfirmedBytes > MOST_UNCONFIRMED_BYTES || System.nanoTime() - confirmedNanos > CONFIRM_EVERY.toNanos()) {
            settleAll();
        }
    }

    /** Returns once the Core has read all that was sent. The links end together, since each has to wait for the Core. */
    void settleAll() throws IOException {
        for (Sender sender : senders.values()) {
            tryOn(sender, StationLink::end);
        }
        List<ObjectId.Station> ended = new ArrayList<>();
        for (Map.Entry<ObjectId.Station, Sender> one : senders.entrySet()) {
            if (tryOn(one.getValue(), StationLink::awaitEnd)) {
                ended.add(one.getKey());
            }
            drop(one.getValue());
        }
        if (!ended.isEmpty() && isStillThere(ended.get(0))) {
            for (ObjectId.Station station : ended) {
                forget(requireNonNull(senders.remove(station)));
            }
        }
        for (ObjectId.Station broken : List.copyOf(senders.keySet())) {
            settle(broken);
        }
        confirmedNanos = System.nanoTime();
    }

    /** A Core that is killed ends its connections too. */
    private boolean isStillThere(ObjectId.Station station) {
        try (StationLink probe = new StationLink(core, station)) {
            probe.end();
            probe.awaitEnd();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private interface LinkStep {
        void run(StationLink link) throws IOException;
    }

    /** Returns false if the sender has no link, or it broke. */
    private static boolean tryOn(Sender sender, LinkStep step) throws IOException {
        try {
            if (sender.link != null) {
                step.run(sender.link);
            }
        } catch (IOException broken) {
            drop(sender);
        }
        return sender.link != null;
    }

    private void settle(ObjectId.Station station) throws IOException {
        Sender sender = requireNonNull(senders.remove(station));
        patiently(() -> {
            try {
                if (sender.link == null) {
                    logIn(station, sender);
                }
                requireNonNull(sender.link).end();
                sender.link.awaitEnd();
            } finally {
                drop(sender);
            }
            if (!isStillThere(station)) {
                throw new EOFException("it has gone");
            }
        });
        forget(sender);
    }

    interface Attempt {
        void run() throws IOException;
    }

    /** Rides out a restart of the Core. */
    private static void patiently(Attempt attempt) throws IOException {
        Backoff pauses = new Backoff(Duration.ofMillis(20), Duration.ofSeconds(2));
        for (long deadline = System.nanoTime() + PATIENCE.toNanos(); ; ) {
            try {
                attempt.run();
                return;
            } catch (IOException e) {
                if (System.nanoTime() - deadline > 0 || new StopSignal().await(pauses.next())) {
                    throw e;
                }
            }
        }
    }

    private void forget(Sender sender) throws IOException {
        drop(sender);
        unconfirmedBytes -= sender.unconfirmed.size();
    }

    private static void drop(Sender sender) throws IOException {
        if (sender.link != null) {
            sender.link.close();
            sender.link = null;
        }
    }

    @Override
    public void close() throws IOException {
        for (Sender sender : senders.values()) {
            drop(sender);
        }
    }
}
