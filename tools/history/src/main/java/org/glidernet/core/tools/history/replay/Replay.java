package org.glidernet.core.tools.history.replay;

import com.hivemq.client.mqtt.datatypes.MqttTopic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.storage.sort.DiskSort;
import org.glidernet.core.tools.history.Destination;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.StoredHistory;
import org.glidernet.core.tools.history.Terminal;
import org.jspecify.annotations.Nullable;

/** Sends the selected messages of history again, ordered and paced by the times in the messages. */
public final class Replay {
    private static final int MESSAGES_BETWEEN_OPT_OUT_CHECKS = 1_000;

    // An outlet is flushed at least this often in a long pause.
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

    private final HistoryJob job;
    private final double speed;
    private final boolean allowOld;

    public Replay(HistoryJob job, double speed, boolean allowOld) {
        this.job = job;
        this.speed = speed;
        this.allowOld = allowOld;
        if (!allowOld && job.selection().reachesBefore(job.oldBefore())) {
            throw tooOld("the range reaches back more than 24 hours");
        }
    }

    /** Parses {@code --speed}. The word {@code max} gives infinity. */
    public static double parseSpeed(String text) {
        if (text.equalsIgnoreCase("max")) {
            return Double.POSITIVE_INFINITY;
        } else if (!text.matches("\\d{1,9}(\\.\\d{1,3})?") || Double.parseDouble(text) == 0) {
            throw new IllegalArgumentException("is not a number above 0 (such as 1 or 10) or max");
        }
        return Double.parseDouble(text);
    }

    /** Refuses the live topics. */
    public static MqttTopic parseTopic(String text) {
        return MqttOutlet.parseTopic(text);
    }

    public void toMqtt(MqttTopic topic) {
        String place = topic + " on the MQTT broker at " + job.settings().get(Keys.MQTT_URL);
        try (Outlet outlet = new MqttOutlet(job.settings(), topic)) {
            run(outlet, place);
        } catch (IOException e) {
            throw CommandException.failed("cannot publish to " + place, e);
        }
    }

    /** Writes to {@code file}, or to standard output if that is null. */
    public void toFile(@Nullable Path file) {
        try (Outlet outlet = new FrameOutlet(Destination.open(file, job.terminal()))) {
            run(outlet, file == null ? "standard output" : file.toString());
        } catch (IOException e) {
            throw Destination.failure(file, e);
        }
    }

    /** {@code shift} says whether the times are moved to the present. */
    public void intoCore(HostPort core, boolean shift) {
        try (CoreOutlet outlet = new CoreOutlet(core, shift, speed, job.terminal()::say, InstantSource.system())) {
            run(outlet, "the Core at " + core);
            outlet.reportLosses();
        } catch (IOException e) {
            throw CommandException.failed("cannot send to the Core at " + core, e);
        }
    }

    private void run(Outlet outlet, String place) throws IOException {
        try (StoredHistory history = new StoredHistory(job);
                SortedMessages messages = new SortedMessages(job, history)) {
            messages.collect(timeS -> {
                if (!allowOld && Instant.ofEpochSecond(timeS).isBefore(job.oldBefore())) {
                    throw tooOld("history has messages that are older than 24 hours");
                }
            });
            if (messages.total() > 0) {
                outlet.begin(messages.firstS(), messages.lastS());
            }
            long count = send(messages, history, outlet);
            outlet.finish();
            job.terminal()
                    .say(String.format(
                            Locale.ROOT, "Replayed %,d %s to %s.", count, count == 1 ? "message" : "messages", place));
        }
    }

    /** Returns how many messages were sent. A replay can take hours, so it also applies opt-outs made while it runs. */
    private long send(SortedMessages messages, StoredHistory history, Outlet outlet) throws IOException {
        Pace pace = new Pace(speed);
        long sent = 0;
        long done = 0;
        try (Terminal.Bar bar = job.terminal().progress("sent", messages.total())) {
            for (DiskSort.Entry entry = messages.next(); entry != null; entry = messages.next()) {
                long timeS = entry.major();
                if (!outlet.takes(timeS)) {
                    continue;
                }
                LongSupplier waitNanos =
                        () -> Math.max(pace.nanosUntil(timeS, System.nanoTime()), outlet.nanosUntilItTakes(timeS));
                while (waitNanos.getAsLong() > 0) {
                    outlet.flush();
                    history.followOptOuts(
                            Duration.ofNanos(Math.max(0, Math.min(LONGEST_WAIT.toNanos(), waitNanos.getAsLong()))));
                }
                if (done++ % MESSAGES_BETWEEN_OPT_OUT_CHECKS == 0) {
                    history.followOptOuts(Duration.ZERO);
                }
                byte[] allowed = messages.stillAllowed(entry);
                if (allowed != null) {
                    outlet.send(allowed);
                    sent++;
                }
                bar.update(messages.taken(), sent);
            }
        }
        return sent;
    }

    private static CommandException tooOld(String what) {
        return CommandException.usage(what + ", and the OGN's rules forbid passing such data on;"
                + " give --from 24h or later, or --allow-old if it stays with you");
    }
}
