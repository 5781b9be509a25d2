package org.glidernet.core.runtime.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class NoticesTest {
    @Test
    void aNoticeStandsOnceForAsLongAsItIsRaised() {
        AtomicLong nanos = new AtomicLong();
        Notices notices = new Notices(nanos::get);
        for (int i = 0; i < 3; i++) {
            notices.raise("disk", "full");
            nanos.addAndGet(Notices.STANDS_FOR.toNanos() - 1);
        }
        assertThat(notices.standing()).containsExactly("full");

        nanos.incrementAndGet();

        assertThat(notices.standing()).isEmpty();
    }
}
