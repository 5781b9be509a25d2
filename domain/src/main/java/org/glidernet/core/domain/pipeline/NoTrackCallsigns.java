package org.glidernet.core.domain.pipeline;

import java.util.Optional;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.arrival.Arrival;
import org.glidernet.core.domain.dedupe.SeenNoTrack;
import org.glidernet.core.domain.store.ExpiringStore;
import org.glidernet.core.domain.store.Lifetimes;
import org.glidernet.core.domain.store.Store;

/**
 * Drops the APRS lines that have the no-track flag, and those that would give their sender away. A tracker's status has
 * no flag of its own, so the {@link Publisher} could not tell that it must be withheld. Lines of other senders that name such a device are in other
 * partitions, so ingest screens those: see {@link org.glidernet.core.domain.aprs.relay.NoTrackSenders}.
 */
final class NoTrackCallsigns {
    // A device repeats its flag every second. The note about it is renewed only this often.
    private static final long RENEW_AFTER_S = 600;

    private final ExpiringStore<SeenNoTrack> notes;

    NoTrackCallsigns(Store<SeenNoTrack> store) {
        notes = new ExpiringStore<>(store, note -> Lifetimes.forgottenAtMs(note.newestTime() * 1_000));
    }

    Optional<Arrival> apply(Arrival arrival) {
        RelayedLine relayed = arrival.line();
        if (relayed == null) {
            return Optional.of(arrival);
        }
        AprsLine line = relayed.line();
        if (line.privacy().noTrack()) {
            takeNote(line, arrival.receivedAtMs() / 1_000);
            return arrival.withoutLine();
        }
        // A position with an id token says for itself that the flag is off.
        boolean hasOwnFlag = line.isFix() && !line.privacy().addresses().isEmpty();
        return hasOwnFlag || notes.find(SeenNoTrack.key(line.source())) == null
                ? Optional.of(arrival)
                : arrival.withoutLine();
    }

    private void takeNote(AprsLine line, long nowS) {
        String key = SeenNoTrack.key(line.source());
        SeenNoTrack note = notes.find(key);
        if (line.isFix() && (note == null || nowS - note.newestTime() > RENEW_AFTER_S)) {
            notes.put(key, new SeenNoTrack(nowS));
        }
    }

    void forget(Now now) {
        notes.sweep(now.reachedMs(), (key, note) -> ExpiringStore.FORGET);
    }
}
