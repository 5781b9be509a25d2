package org.glidernet.core.tools.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.runtime.telemetry.Notices;
import org.junit.jupiter.api.Test;

class DiskForecastTest {
    private static final long GB = 1L << 30;
    private static final long HOUR_MS = 3_600_000;

    private final Notices notices = new Meters().notices();
    private final DiskForecast forecast = new DiskForecast(notices);

    @Test
    void theDaysLeftGoByTheLastDaysGrowthAlone() {
        forecast.add(0, 0, 480 * GB, false);
        assertThat(forecast.daysLeft()).isNaN();

        IntStream.rangeClosed(1, 30)
                .forEach(hour -> forecast.add(hour * HOUR_MS, (100 + hour) * GB, 48_000 * GB, false));

        assertThat(forecast.daysLeft()).isEqualTo(2_000);
        assertThat(notices.standing()).isEmpty();
    }

    @Test
    void underAWeekIsANoticeOnceAnHourHasBeenMeasured() {
        forecast.add(0, 0, 100 * GB, false);
        forecast.add(HOUR_MS / 2, GB / 2, 96 * GB, false);
        assertThat(notices.standing()).isEmpty();

        forecast.add(HOUR_MS, GB, 96 * GB, false);

        assertThat(forecast.daysLeft()).isEqualTo(4);
        assertThat(notices.standing()).singleElement().asString().contains("within a week", "data.max-size");
    }

    @Test
    void underADayIsANoticeAfterAMinute() {
        forecast.add(0, 0, 100 * GB, false);
        forecast.add(60_000, GB, 99 * GB, false);

        assertThat(notices.standing()).singleElement().asString().contains("within a day");
    }

    @Test
    void dataThatShrinksOrIsCappedNeverFillsTheDisk() {
        forecast.add(0, 2 * GB, GB, false);
        forecast.add(HOUR_MS, GB, GB, false);
        assertThat(forecast.daysLeft()).isInfinite();

        forecast.add(2 * HOUR_MS, 9 * GB, GB, true);

        assertThat(forecast.daysLeft()).isInfinite();
        assertThat(notices.standing()).isEmpty();
    }
}
