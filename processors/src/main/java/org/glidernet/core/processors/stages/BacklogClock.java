package org.glidernet.core.processors.stages;

import org.glidernet.core.processors.state.StateStores;

/**
 * Tells how far the pipeline has got through {@code ogn.raw}, so that an object is not treated as silent while its
 * messages are still waiting there.
 */
public interface BacklogClock {
    /** Returns a time such that every record that was in this partition by then has been processed, or 0 if unknown. */
    long clearedUpToMs(int partition);

    /**
     * The time by which to forget old state. During a backlog it is that of the record that was read last, so entries
     * stay until their duplicates have been read, and old entries are still removed.
     */
    default long reachedMs(int partition, long lastReadAtMs, long wallClockMs) {
        return Math.max(clearedUpToMs(partition), Math.min(lastReadAtMs, wallClockMs));
    }

    /**
     * The time up to which an object that has sent nothing is taken to be silent. A long backlog moves it on too, two
     * hours behind what is being read, or the stores would have to hold every object of that backlog.
     */
    default long silentUpToMs(int partition, long lastReadAtMs, long wallClockMs) {
        return Math.max(
                clearedUpToMs(partition), Math.min(lastReadAtMs, wallClockMs) - StateStores.FORGET_AFTER.toMillis());
    }
}
