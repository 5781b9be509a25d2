package org.glidernet.core.processors.task;

import static org.assertj.core.api.Assertions.assertThat;

import org.glidernet.core.processors.task.CommitPace.Step;
import org.junit.jupiter.api.Test;

class CommitPaceTest {
    private static final long START_MS = 3_000_000;

    private final CommitPace pace = new CommitPace(false);

    @Test
    void liveTrafficIsCommittedEverySecondAndLoggedAheadInBetween() {
        assertThat(stepsOfSixSeconds(pace, 1, 50)).isEqualTo("CLLLCLLLCLLLCLLLCLLLCLLL");
    }

    @Test
    void heavierTrafficIsCommittedLessOftenAndLoggedOnlyShortlyBefore() {
        assertThat(stepsOfSixSeconds(pace, 150, 50)).isEqualTo("CNNNNLLLCNNNNLLLCNNNNLLL");
        assertThat(stepsOfSixSeconds(new CommitPace(false), 500, 50)).isEqualTo("CNNNNNNNNNNNNLLLCNNNNNNN");
    }

    @Test
    void whatHidesOtherTasksFlagsIsCommittedWithinHalfASecondEvenInABacklog() {
        pace.tick(START_MS + 250);
        pace.read(0);
        pace.doNotLinger();

        assertThat(pace.tick(START_MS + 500)).isEqualTo(Step.COMMIT);
    }

    @Test
    void aBacklogIsCommittedEveryFourSeconds() {
        assertThat(stepsOfSixSeconds(pace, 1, 60_000)).isEqualTo("CNNNNNNNNNNNNNNNCNNNNNNN");
    }

    @Test
    void theOperatorsIntervalIsLeftAlone() {
        assertThat(stepsOfSixSeconds(new CommitPace(true), 1, 50)).matches("N+");
    }

    @Test
    void anIdleTaskLogsNothingAhead() {
        assertThat(stepsOfSixSeconds(pace, 0, 0)).matches("N+");
    }

    @Test
    void whatIsWrittenInAQuietSpellIsCommittedWithinHalfASecondAndOnlyThen() {
        assertThat(pace.tick(START_MS)).isNotEqualTo(Step.COMMIT);
        pace.wrote();

        assertThat(pace.tick(START_MS + 250)).isNotEqualTo(Step.COMMIT);
        assertThat(pace.tick(START_MS + 500)).isEqualTo(Step.COMMIT);
        assertThat(pace.tick(START_MS + 1_000)).isNotEqualTo(Step.COMMIT);
    }

    @Test
    void whatIsUrgentWaitsForNoBacklogAndNoInterval() {
        CommitPace slow = new CommitPace(true);
        slow.read(0);
        slow.hurry();

        assertThat(slow.tick(START_MS + 250)).isEqualTo(Step.COMMIT);
        assertThat(slow.tick(START_MS + 500)).isNotEqualTo(Step.COMMIT);
    }

    /** The first letter of each tick's step, for so many records a tick, of this age. */
    private static String stepsOfSixSeconds(CommitPace pace, int records, long ageMs) {
        StringBuilder steps = new StringBuilder();
        for (long nowMs = START_MS; nowMs < START_MS + 6_000; nowMs += 250) {
            for (int i = 0; i < records; i++) {
                pace.read(nowMs - ageMs);
            }
            steps.append(pace.tick(nowMs).name().charAt(0));
        }
        return steps.toString();
    }
}
