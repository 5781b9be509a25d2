package org.glidernet.core.tools.history;

import static java.util.Objects.requireNonNull;

import com.hivemq.client.mqtt.datatypes.MqttTopic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.function.Function;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.OptOutReader;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.storage.sort.DiskSort;
import org.jspecify.annotations.Nullable;

/** Sends the selected messages of the feed again, ordered and paced by the times in the messages. */
public final class Replay {
    private static final int MESSAGES_BETWEEN_OPT_OUT_CHECKS = 1_000;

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

    /** All messages are sorted before any is sent, because one can be written to the feed hours after newer ones. */
    private void run(Outlet outlet, String place) throws IOException {
        try (DiskSort sorted = new DiskSort();
                OptOutReader choices = OptOutReader.forTool(job.settings(), job.kafka())) {
            long count = send(sorted, collect(sorted, choices.optOuts()), choices, outlet);
            outlet.finish();
            job.terminal()
                    .say(String.format(
                            Locale.ROOT, "Replayed %,d %s to %s.", count, count == 1 ? "message" : "messages", place));
        }
    }

    /** Returns how many messages were sent. A replay can take hours, so it also applies opt-outs made while it runs. */
    private long send(DiskSort sorted, long total, OptOutReader choices, Outlet outlet) throws IOException {
        Pace pace = new Pace(speed);
        long versionOfSorted = choices.optOuts().version();
        long sent = 0;
        try (Terminal.Bar bar = job.terminal().progress("sent", total)) {
            for (long done = 0; done < total; done++) {
                DiskSort.Entry entry = requireNonNull(sorted.next());
                while (pace.nanosUntil(entry.major(), System.nanoTime()) > 0) {
                    outlet.flush();
                    choices.follow(Duration.ofNanos(Math.max(0, pace.nanosUntil(entry.major(), System.nanoTime()))));
                }
                if (done % MESSAGES_BETWEEN_OPT_OUT_CHECKS == 0) {
                    choices.follow(Duration.ZERO);
                }
                byte[] allowed = choices.optOuts().version() == versionOfSorted
                        ? entry.bytes()
                        : stillAllowed(entry, choices.optOuts());
                if (allowed != null) {
                    outlet.send(allowed);
                    sent++;
                }
                bar.update(done + 1, sent);
            }
        }
        return sent;
    }

    /**
     * Applies the latest opt-outs, and returns null if the message must now be left out. A message that has just become
     * anonymous is filtered again, or filtering by the aircraft's real address would reveal its pseudonym.
     */
    private byte @Nullable [] stillAllowed(DiskSort.Entry entry, OptOuts optOuts) {
        Message before = MessageCodec.decode(entry.bytes());
        Message allowed = optOuts.apply(before, entry.minor());
        if (before.equals(allowed)) {
            return entry.bytes();
        }
        // Only the filters on an aircraft can give another result now.
        boolean selected = allowed != null
                && (allowed.source() instanceof ObjectId.Station
                        || isSelected(allowed, (Timed) allowed.body(), station -> null));
        return allowed != null && selected ? MessageCodec.encode(allowed) : null;
    }

    private long collect(DiskSort sorted, OptOuts optOuts) throws IOException {
        try (TopicScan scan = new TopicScan(job, job.topic(Topics.FEED))) {

            var sites = job.sites();
            return scan.run(record -> {
                Message published = MessageCodec.decode(record.value());
                Message allowed = optOuts.apply(published, record.timestamp());
                if (allowed == null || !(allowed.body() instanceof Timed body) || !isSelected(allowed, body, sites)) {
                    return false;
                }
                if (!allowOld && Instant.ofEpochSecond(body.time()).isBefore(job.oldBefore())) {
                    throw tooOld("the feed has messages that are older than 24 hours");
                }
                byte[] bytes = allowed.equals(published) ? record.value() : MessageCodec.encode(allowed);
                sorted.add(body.time(), "", record.timestamp(), bytes);
                return true;
            });
        }
    }

    private boolean isSelected(Message message, Timed body, Function<ObjectId.Station, @Nullable Coordinates> sites) {
        ObjectId.Station receiver = message.receiver();
        Coordinates place = body instanceof AircraftPosition fix ? fix.coordinates() : null;
        if (message.source() instanceof ObjectId.Station station) {
            receiver = station;
            place = body instanceof StationPosition site ? site.coordinates() : sites.apply(station);
        }
        return job.selection().covers(Instant.ofEpochSecond(body.time()))
                && job.selection().matches(message.source().key(), receiver == null ? null : receiver.name(), place);
    }

    private static CommandException tooOld(String what) {
        return CommandException.usage(what + ", and the OGN's rules forbid passing such data on;"
                + " give --from 24h or later, or --allow-old if it stays with you");
    }
}
