package org.glidernet.core.runtime.clients;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RosterTest {
    private static final Instant LOGIN = Instant.parse("2026-06-01T12:00:00Z");

    private Instant now = LOGIN;
    private long sent;
    private final Roster roster = new Roster(((java.time.InstantSource) () -> now).withZone(ZoneOffset.UTC));

    private Client client(String name) {
        return new Client(
                name,
                "aprs",
                Client.Role.STATION,
                null,
                "\u0001".repeat(9_000),
                LOGIN,
                "\u20ac".repeat(9_000),
                sent,
                0);
    }

    private long rateAfterSending(int messages) {
        now = now.plus(Roster.SAMPLE_EVERY);
        sent += messages;
        long rate = roster.rows("one").get(0).path("in_per_minute").asLong();
        roster.sample();
        return rate;
    }

    @Test
    void aRateIsThatOfTheLastMinute() {
        roster.add(() -> List.of(client("EPKA")));

        assertThat(Stream.of(300, 300, 0, 0).map(this::rateAfterSending)).containsExactly(600L, 600L, 300L, 0L);
    }

    @Test
    void anAnswerComesInPagesThatKafkaTakesWhateverClientsCallThemselves() {
        roster.add(() -> IntStream.range(0, 200)
                .mapToObj(number -> client("\u20ac".repeat(9_000)))
                .toList());

        List<ProducerRecord<String, byte[]>> pages = RollCall.answer("question", "one", roster);

        assertThat(pages)
                .allMatch(page -> page.value().length < 128_000)
                .map(ProducerRecord::key)
                .doesNotHaveDuplicates();
        assertThat(pages)
                .filteredOn(page -> new String(page.value(), UTF_8).contains("\"last\":true"))
                .containsExactly(pages.get(pages.size() - 1));
    }

    @ParameterizedTest
    @CsvSource({"10, 200", "150, 3000", "6000, 3000", "10000, 5000", "100000, 10000"})
    void aStopTakesLongerTheMoreClientsItEnds(int clients, long millis) {
        assertThat(GradualEnd.timeFor(clients)).hasMillis(millis);
    }
}
