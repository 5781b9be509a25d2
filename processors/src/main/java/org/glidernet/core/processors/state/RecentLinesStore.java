package org.glidernet.core.processors.state;

import org.glidernet.core.domain.aprs.relay.RecentLines;
import org.jspecify.annotations.Nullable;

/** Lets the stages of one task share its {@link RecentLines}. */
public final class RecentLinesStore extends HeapStore {
    private RecentLines recent = new RecentLines();

    RecentLinesStore(String name) {
        super(name);
    }

    public RecentLines recent() {
        return recent;
    }

    @Override
    void restore(byte @Nullable [] key, byte @Nullable [] value) {
        throw new IllegalStateException(name() + " has no changelog");
    }

    /** After a failed transaction its lines are read again, and must not be taken for duplicates of themselves. */
    @Override
    public void close() {
        super.close();
        recent = new RecentLines();
    }
}
