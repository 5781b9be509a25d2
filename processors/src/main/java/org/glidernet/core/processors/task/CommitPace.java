package org.glidernet.core.processors.task;

/**
 * Says at each tick of a task whether to commit before Kafka Streams would. A commit costs a dozen requests and syncs,
 * and a changelog record for each aircraft that has changed. So it pays to be late in a backlog, and to make none for
 * nothing. But readers of committed records, such as the console, wait for it.
 */
final class CommitPace {
    enum Step {
        NONE,
        /** Write the stores' changes now, so that the next commit holds up the output for less long. */
        LOG_AHEAD,
        COMMIT
    }

    private static final long BEHIND_AFTER_MS = 250;
    private static final long EVERY_MS = 1_000;
    private static final long BEHIND_EVERY_MS = 3_000;

    private final boolean intervalIsSet;
    private boolean uncommitted;
    private boolean urgent;
    private boolean readSinceTick;
    private long lastStampMs;
    private long lastTickMs;

    /** With {@code intervalIsSet}, the operator has chosen when to commit, and only what is urgent comes sooner. */
    CommitPace(boolean intervalIsSet) {
        this.intervalIsSet = intervalIsSet;
    }

    void read(long stampMs) {
        lastStampMs = stampMs;
        readSinceTick = true;
        uncommitted = true;
    }

    void wrote() {
        uncommitted = true;
    }

    /** For what takes an aircraft off the console. */
    void hurry() {
        urgent = true;
    }

    boolean isBehind(long nowMs) {
        return readSinceTick && nowMs - lastStampMs > BEHIND_AFTER_MS;
    }

    Step tick(long nowMs) {
        boolean quiet = !readSinceTick;
        boolean behind = isBehind(nowMs);
        // By the wall clock, so that the tasks of a thread ask for the same commit.
        long periodMs = behind ? BEHIND_EVERY_MS : EVERY_MS;
        boolean due = quiet || nowMs / periodMs != lastTickMs / periodMs;
        lastTickMs = nowMs;
        readSinceTick = false;
        if (urgent || (uncommitted && !intervalIsSet && due)) {
            urgent = false;
            uncommitted = false;
            return Step.COMMIT;
        }
        return behind ? Step.NONE : Step.LOG_AHEAD;
    }
}
