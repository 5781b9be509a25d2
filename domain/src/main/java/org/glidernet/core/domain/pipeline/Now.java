package org.glidernet.core.domain.pipeline;

import org.glidernet.core.domain.store.Lifetimes;

/**
 * The one clock by which all steps time out and forget. In a backlog it is behind the wall clock, since an object whose
 * messages are still waiting is not silent.
 *
 * @param reachedMs how far the reading has got. What no later record can need may be forgotten by it.
 * @param silentUpToMs up to when an object that has sent nothing is taken to be silent
 */
record Now(long wallClockMs, long reachedMs, long silentUpToMs) {
    static Now of(long wallClockMs, long clearedUpToMs, long lastReadAtMs) {
        long readingMs = Math.min(lastReadAtMs, wallClockMs);
        // A long backlog moves the silence on too, well behind what is being read. Otherwise the stores would have to
        // hold every object of that backlog.
        return new Now(
                wallClockMs,
                Math.max(clearedUpToMs, readingMs),
                Math.max(clearedUpToMs, readingMs - Lifetimes.MEMORY.toMillis()));
    }

    /** With nothing waiting. */
    static Now exactly(long timeMs) {
        return new Now(timeMs, timeMs, timeMs);
    }
}
