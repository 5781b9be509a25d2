package org.glidernet.core.system.harness.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;

/** An APRS station that uploads 20 positions a second, and a reader of them. Neither ever connects again. */
public final class Bystander implements AutoCloseable {
    private static final int FIRST_ADDRESS = 0xBB0000;
    private static final int AIRCRAFT = 20;

    private final List<String> sent = new CopyOnWriteArrayList<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final long start = Fixes.now();
    private final AprsClient reader;
    private final AprsClient station;
    private final ScheduledFuture<?> sending;

    public Bystander(Core uploadsTo, Core readsFrom) throws IOException {
        reader = AprsClient.logIn(
                readsFrom, Core.APRS_FILTER_PORT, "user Watcher pass -1 vers viewer 2.1 filter p/FLRBB");
        station = AprsClient.uploader(uploadsTo, "Bystander");
        sending = timer.scheduleWithFixedDelay(this::send, 0, 1_000 / AIRCRAFT, TimeUnit.MILLISECONDS);
    }

    private void send() {
        String line = AprsClient.fix(
                "FLR" + Addresses.hex(FIRST_ADDRESS + sent.size() % AIRCRAFT),
                "Bystander",
                start + sent.size() / AIRCRAFT,
                "ok");
        try {
            station.send(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        sent.add(line);
    }

    /** Waits for a line from after this call, and then for every earlier one. */
    public void assertLostNoLine() {
        int before = sent.size();
        await().until(() -> sent.size() > before || sending.isDone());
        assertThat(List.of(sending.isDone(), station.hasEnded(), reader.hasEnded()))
                .as("whether a connection has ended")
                .containsOnly(false);
        List<String> due = List.copyOf(sent);
        await().until(() -> new HashSet<>(reader.lines()).containsAll(due));
        assertThat(reader.lines()).doesNotHaveDuplicates();
    }

    @Override
    public void close() throws IOException {
        timer.shutdownNow();
        station.close();
        reader.close();
    }
}
