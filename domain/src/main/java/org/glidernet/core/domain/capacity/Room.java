package org.glidernet.core.domain.capacity;

import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Room for a limited number of objects, which senders share. An object holds its place until it has been silent for a
 * time, and the place counts against the sender that brought it. A known object is never refused. Thread-safe.
 *
 * <p>A sender's share shrinks with the room that is left, so those who have brought most are refused first, and a flood
 * leaves room for the others.
 */
public final class Room {
    public enum Verdict {
        ADMITTED,
        /** The sender has had its share, though there is room for others. */
        OVER_SHARE,
        /** What is left is kept for senders that have brought fewer, or nothing is left. */
        FULL
    }

    // Each may hold this many times what is free. So alone a login gets two thirds, a host three quarters, and a link
    // eight ninths. A host gets more than a login, so that a faulty login leaves room for its neighbours.
    private static final int LOGIN_FACTOR = 2;
    private static final int HOST_FACTOR = 3;
    private static final int LINK_FACTOR = 8;
    // The last quarter is a reserve, of which a station may hold only a small part.
    private static final int RESERVE_DIVISOR = 4;
    private static final int RESERVE_SHARE_DIVISOR = 16;
    private static final long RENEW_AFTER_MS = 60_000;

    private static final class Account {
        private final String name;
        private int held;

        Account(String name) {
            this.name = name;
        }
    }

    private static final class Place {
        private long heardAtMs;
        // A link, or the host of a login.
        private @Nullable Account source;
        private @Nullable Account station;
    }

    private final int capacity;
    private final long keptMs;
    // The one that was heard longest ago comes first.
    private final Map<String, Place> places = new LinkedHashMap<>();
    // Only those that hold a place.
    private final Map<String, Account> accounts = new HashMap<>();

    public Room(int capacity, Duration kept) {
        this.capacity = capacity;
        keptMs = kept.toMillis();
    }

    /** Takes in the objects of a stored state, however many. Each counts against the next sender that reports it. */
    public synchronized void restore(Map<String, Long> heardAtMs) {
        heardAtMs.entrySet().stream().sorted(Map.Entry.comparingByValue()).forEach(known -> {
            Place place = new Place();
            place.heardAtMs = known.getValue();
            places.put(known.getKey(), place);
        });
    }

    /**
     * Gives the object a place, or renews the one that it has.
     *
     * @param behind for a link, who behind it is held to a station's share as well
     * @param tight whether memory is short, so that only a small reserve is left whatever the count says
     */
    public synchronized Verdict admit(String key, Sender sender, @Nullable String behind, long atMs, boolean tight) {
        Place place = places.get(key);
        if (place != null && (place.source != null || place.station != null)) {
            renew(key, place, atMs);
            return Verdict.ADMITTED;
        }
        String source = sender.isLink() ? sender.name() : sender.host();
        String station = sender.isLink() ? behind : sender.name();
        if (place == null) {
            expire(atMs);
            Verdict verdict = judge(
                    heldBy(source), sender.isLink() && !tight ? LINK_FACTOR : HOST_FACTOR, heldBy(station), tight);
            if (verdict != Verdict.ADMITTED) {
                return verdict;
            }
            place = new Place();
        }
        place.source = charge(source);
        place.station = charge(station);
        moveToEnd(key, place, atMs);
        return Verdict.ADMITTED;
    }

    private Verdict judge(int sourceHolds, int sourceFactor, int stationHolds, boolean tight) {
        long free =
                Math.min(capacity - places.size(), tight ? Math.max(1, capacity / RESERVE_SHARE_DIVISOR) : capacity);
        boolean inReserve = free * RESERVE_DIVISOR <= capacity;
        double stationsShare = inReserve ? (double) free / RESERVE_SHARE_DIVISOR : LOGIN_FACTOR * free;
        if (sourceHolds < sourceFactor * free && stationHolds < stationsShare) {
            return Verdict.ADMITTED;
        }
        return inReserve ? Verdict.FULL : Verdict.OVER_SHARE;
    }

    private void renew(String key, Place place, long atMs) {
        if (Math.abs(atMs - place.heardAtMs) >= RENEW_AFTER_MS) {
            moveToEnd(key, place, atMs);
        }
    }

    private void moveToEnd(String key, Place place, long atMs) {
        place.heardAtMs = atMs;
        places.remove(key);
        places.put(key, place);
    }

    /** Frees the places of the objects that have been silent for too long. The clock may have jumped either way. */
    public synchronized void expire(long nowMs) {
        for (Iterator<Place> oldest = places.values().iterator(); oldest.hasNext(); ) {
            Place place = oldest.next();
            if (Math.abs(nowMs - place.heardAtMs) < keptMs) {
                return;
            }
            oldest.remove();
            release(place.source);
            release(place.station);
        }
    }

    private int heldBy(@Nullable String name) {
        Account account = accounts.get(name);
        return account == null ? 0 : account.held;
    }

    private @Nullable Account charge(@Nullable String name) {
        Account account = name == null ? null : accounts.computeIfAbsent(name, Account::new);
        if (account != null) {
            account.held++;
        }
        return account;
    }

    private void release(@Nullable Account account) {
        if (account != null && --account.held == 0) {
            accounts.remove(account.name);
        }
    }

    /** The part of it that is taken, where 1 is all. */
    public synchronized double fullness() {
        return (double) places.size() / capacity;
    }
}
