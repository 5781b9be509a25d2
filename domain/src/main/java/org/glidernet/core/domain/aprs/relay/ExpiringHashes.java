package org.glidernet.core.domain.aprs.relay;

import java.util.Arrays;
import org.glidernet.core.domain.text.Hashes;

/**
 * A bounded map from hashes to stamps, which are numbers that grow with time. It has two generations of plain arrays,
 * and forgets by dropping the older one. So an entry costs no object and needs no sweep.
 */
final class ExpiringHashes {
    static final long ABSENT = 0;

    /** At least this many of the newest entries are kept, unless they have expired. */
    static final int GENERATION = 1 << 16;

    private final long lifetime;
    private Table young = new Table(16);
    private Table old = new Table(16);
    private long youngSince;

    ExpiringHashes(long lifetime) {
        this.lifetime = lifetime;
    }

    long get(long hash) {
        long stamp = young.get(hash);
        return stamp == ABSENT ? old.get(hash) : stamp;
    }

    void put(long hash, long stamp) {
        if (young.size == GENERATION || stamp - youngSince > lifetime) {
            // Under heavy traffic the next generation needs as much room again.
            Table next = young.size == GENERATION ? old.emptied() : new Table(16);
            old = young;
            young = next;
            youngSince = stamp;
        }
        if (2 * young.size == young.slots()) {
            young = young.doubled();
        }
        young.put(hash, stamp);
    }

    /** Open addressing. Each slot is a hash and then its stamp. */
    private static final class Table {
        private final long[] cells;
        private int size;

        Table(int slots) {
            cells = new long[2 * slots];
        }

        int slots() {
            return cells.length / 2;
        }

        long get(long hash) {
            return cells[find(hash) + 1];
        }

        void put(long hash, long stamp) {
            int at = find(hash);
            size += cells[at + 1] == ABSENT ? 1 : 0;
            cells[at] = hash;
            cells[at + 1] = stamp;
        }

        private int find(long hash) {
            int at = (int) ((hash * Hashes.GOLDEN) >>> 32) & (cells.length - 2);
            while (cells[at + 1] != ABSENT && cells[at] != hash) {
                at = (at + 2) & (cells.length - 2);
            }
            return at;
        }

        Table emptied() {
            Arrays.fill(cells, ABSENT);
            size = 0;
            return this;
        }

        Table doubled() {
            Table larger = new Table(2 * slots());
            for (int at = 0; at < cells.length; at += 2) {
                if (cells[at + 1] != ABSENT) {
                    larger.put(cells[at], cells[at + 1]);
                }
            }
            return larger;
        }
    }
}
