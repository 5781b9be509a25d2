package org.glidernet.core.tools.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.Timed;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaybackTest {
    private static final ObjectId.Station EPKA = new ObjectId.Station("EPKA");
    private static final long RECORDED = Instant.parse("2020-06-01T12:00:00Z").getEpochSecond();
    private static final long START = Instant.parse("2026-06-01T12:00:00Z").getEpochSecond();

    private final List<Message> sent = new ArrayList<>();
    private long now = START;

    /** The pace follows the middle of nine lines, so twenty lines a second apart take 15 s at either end of a log. */
    @ParameterizedTest
    @CsvSource({"1, 31", "120, 150", "121, 30", "600, 30"})
    void aLogKeepsItsPaceButGapsOfOverTwoMinutesAreLeftOut(long gapS, long takesS) {
        Playback playback = new Playback(
                (station, messages) -> sent.addAll(messages), () -> Instant.ofEpochSecond(now), this::waitUntil);

        LongStream.range(0, 40)
                .map(line -> RECORDED + (line < 20 ? line : line - 1 + gapS))
                .mapToObj(time -> Message.from(EPKA, new StationStatus(time, "up")))
                .forEach(status -> playback.add(new Conversion.Converted(List.of(status), "APRS", false)));
        playback.finish();

        assertThat(now - START).isEqualTo(takesS);
        assertThat(sent)
                .map(message -> ((Timed) message.body()).time())
                .hasSize(40)
                .startsWith(START - 4)
                .endsWith(now + 4);
    }

    private boolean waitUntil(long time) {
        now = Math.max(now, time);
        return true;
    }
}
