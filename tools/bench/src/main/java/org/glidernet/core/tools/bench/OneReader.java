package org.glidernet.core.tools.bench;

import java.nio.ByteBuffer;
import java.util.BitSet;

/** What one reader of the whole feed has been sent. It remembers each fix. */
final class OneReader extends LatencyRecorder {
    private final Traffic traffic;
    private final BitSet seen = new BitSet();
    private volatile long distinct;
    private long repeats;

    OneReader(Traffic traffic) {
        this.traffic = traffic;
    }

    synchronized void add(byte[] bytes, int offset) {
        long fix = traffic.numberOf(ByteBuffer.wrap(bytes), offset);
        if (fix < 0) {
            return;
        }
        if (seen.get((int) fix)) {
            repeats++;
            return;
        }
        seen.set((int) fix);
        distinct = distinct + 1;
        time(fix);
    }

    @Override
    long distinct() {
        return distinct;
    }

    @Override
    long lost(long sent) {
        return sent - distinct;
    }

    @Override
    synchronized long repeats(long sent) {
        return repeats;
    }
}
