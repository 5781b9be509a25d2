package org.glidernet.core.system.harness.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;

/** A station that sends distinct fixes at a steady rate until it is closed, and remembers them. */
public final class Load implements AutoCloseable {
    private static final int AIRCRAFT = 200;

    private final List<String> sent = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final StationClient station;
    private final ScheduledFuture<?> sending;
    private final long start = Fixes.now();
    private int next;

    /** 200 fixes a second, of the aircraft from that address on. */
    public Load(Core ingest, String name, int firstAddress) throws IOException {
        station = ingest.station(name);
        sending = timer.scheduleWithFixedDelay(() -> send(firstAddress), 0, 100, TimeUnit.MILLISECONDS);
    }

    private void send(int firstAddress) {
        List<Message> batch = IntStream.range(next, next + AIRCRAFT / 10)
                .mapToObj(i -> Fixes.fix(firstAddress + i % AIRCRAFT, start + i / AIRCRAFT))
                .toList();
        next += batch.size();
        try {
            station.send(batch);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        sent.addAll(batch.stream().map(Fixes::identity).toList());
    }

    /** Returns once it has sent for that much longer. */
    public void runFor(Duration time) {
        long goal = sent.size() + AIRCRAFT * time.toSeconds();
        await().atMost(Lab.PATIENCE.plus(time)).until(() -> sent.size() >= goal);
    }

    /** The identities of the fixes so far. */
    public Set<String> sent() {
        return new HashSet<>(sent);
    }

    /** Stops, and returns all that it sent. */
    public Set<String> finish() throws InterruptedException {
        assertThat(sending.isDone()).as("sending has failed").isFalse();
        close();
        return sent();
    }

    @Override
    public void close() throws InterruptedException {
        timer.shutdown();
        assertThat(timer.awaitTermination(Lab.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .isTrue();
        station.close();
    }
}
