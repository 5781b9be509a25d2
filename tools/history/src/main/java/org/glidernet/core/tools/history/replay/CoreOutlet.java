package org.glidernet.core.tools.history.replay;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;

/** Sends each message to a Core's TCP port as its station would have, and keeps to the times that a Core takes. */
final class CoreOutlet implements Outlet {
    private static final ObjectId.Station NO_RECEIVER = new ObjectId.Station("APRS");
    // For the way to the Core, and for its clock.
    private static final long MARGIN_S = 10;
    private static final long OLDEST_S = Admission.STALE_AFTER_S - MARGIN_S;
    // A range that starts an hour ago loses its first moments while it is read and sorted. That is no reason to refuse
    // it.
    private static final long EDGE_S = 120;
    // Shifted times start at most so far back, which leaves a slow Core ten minutes to catch up.
    private static final long SHIFTED_BACK_S = Admission.STALE_AFTER_S - 600;
    private static final String OFFER =
            "a Core rejects messages that are over an hour old; add --shift to move the times to the present";

    private final StationPool stations;
    private final Handovers handovers = new Handovers();
    private final boolean shift;
    private final double speed;
    private final Consumer<String> say;
    private final InstantSource clock;
    private long shiftS;
    private boolean started;
    private long staleAtTheStart;
    private long staleLater;
    private long greatestAgeS;
    private boolean mayHaveTurnedStale;
    private boolean wasNearTheEdge;

    /** Tries the address at once, so that a wrong one shows before the range is read. */
    CoreOutlet(HostPort core, boolean shift, double speed, Consumer<String> say, InstantSource clock)
            throws IOException {
        this.shift = shift;
        this.speed = speed;
        this.say = say;
        this.clock = clock;
        StationLink.connect(core).close();
        stations = new StationPool(core);
    }

    private long nowS() {
        return clock.instant().getEpochSecond();
    }

    @Override
    public void begin(long firstS, long lastS) {
        if (!shift) {
            if (nowS() - firstS > OLDEST_S + EDGE_S || nowS() - lastS > OLDEST_S) {
                throw CommandException.usage(
                        "the history starts at " + Instant.ofEpochSecond(firstS) + ", and " + OFFER);
            }
            return;
        }
        // So that the last message is sent at its new time, if the first can start that far back.
        long aheadS = (long) Math.max(0, (lastS - firstS) * (1 - 1 / speed));
        shiftS = nowS() - Math.min(aheadS, SHIFTED_BACK_S) - firstS;
        say.accept("The times are moved by " + shiftS + " s, so " + Instant.ofEpochSecond(firstS) + " becomes "
                + Instant.ofEpochSecond(firstS + shiftS) + ".");
        if (aheadS > SHIFTED_BACK_S) {
            say.accept(
                    "A Core takes no times from the future either, so the replay slows to real time once it has caught up with the clock.");
        }
    }

    @Override
    public boolean takes(long timeS) {
        // The first has a margin of its own, or a replay in real time would stay at the very edge.
        boolean fresh = nowS() - timeS - shiftS <= (started ? OLDEST_S : OLDEST_S - MARGIN_S);
        staleAtTheStart += fresh || started ? 0 : 1;
        staleLater += fresh || !started ? 0 : 1;
        started |= fresh;
        return fresh;
    }

    @Override
    public long nanosUntilItTakes(long timeS) {
        return TimeUnit.SECONDS.toNanos(timeS + shiftS - nowS() - (shift ? 0 : Admission.FUTURE_AFTER_S));
    }

    @Override
    public void send(byte[] bytes) throws IOException {
        Message message = MessageCodec.decode(bytes);
        ObjectId.Station station = message.source() instanceof ObjectId.Station own
                ? own
                : requireNonNullElse(message.receiver(), NO_RECEIVER);
        Timed body = (Timed) message.body();
        LockSupport.parkNanos(handovers.nanosToWait(message.source(), station, body.time(), System.nanoTime()));
        byte[] frame = MessageCodec.frame(Message.from(message.source(), Messages.at(body, body.time() + shiftS)));
        greatestAgeS = Math.max(greatestAgeS, nowS() - body.time() - shiftS);
        timed(() -> stations.send(station, frame));
    }

    @Override
    public void flush() throws IOException {
        timed(stations::settleOld);
    }

    @Override
    public void finish() throws IOException {
        timed(stations::settleAll);
    }

    /** While the Core holds us back or is away, what it has yet to read grows older. */
    private void timed(StationPool.Attempt step) throws IOException {
        long startS = nowS();
        step.run();
        mayHaveTurnedStale |= greatestAgeS + nowS() - startS > Admission.STALE_AFTER_S;
        wasNearTheEdge |= greatestAgeS + StationPool.CONFIRM_EVERY.toSeconds() > Admission.STALE_AFTER_S;
        greatestAgeS = stations.hasUnconfirmed() ? greatestAgeS : 0;
    }

    /** Fails if more than the first moments of the range were left out. */
    void reportLosses() {
        String left = String.format(Locale.ROOT, "%,d messages were left out, since ", staleAtTheStart + staleLater);
        if (staleLater > 0 || (staleAtTheStart > 0 && !started)) {
            throw CommandException.failed(
                    left + (shift ? "the replay fell an hour behind the clock; raise --speed" : OFFER));
        } else if (mayHaveTurnedStale) {
            throw CommandException.failed(
                    "the Core was so slow that some messages may have been too old when it read them;"
                            + " ogn-core rejected lists them there. Start later, or add --shift");
        } else if (staleAtTheStart > 0) {
            say.accept("Warning: the first " + left + OFFER + ".");
        }
        if (wasNearTheEdge) {
            say.accept(
                    "Note: some messages were nearly an hour old, so the Core rejected them if it stalled; ogn-core rejected lists any there.");
        }
    }

    @Override
    public void close() throws IOException {
        stations.close();
    }
}
