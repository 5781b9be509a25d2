package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;
import static org.glidernet.core.processors.Flight.NOON;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.streams.test.TestRecord;
import org.glidernet.core.domain.dedupe.SeenCopies;
import org.glidernet.core.domain.dedupe.SeenMessages;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DedupeTest {
    private static final ObjectId EPKA = new ObjectId.Station("EPKA");

    @RegisterExtension
    private final Driver pipeline = new Driver();

    @Test
    void aFixHeardByTwoStationsIsPublishedOnce() {
        pipeline.receive(GLIDER.via("EPKA"));
        pipeline.receive(GLIDER.moved(2).saying("3.5dB").via("EPKP"));
        pipeline.receive(GLIDER.via("EPKA"));
        pipeline.receive(GLIDER.via("EPKA"));

        assertThat(pipeline.feed()).extracting(Message::path).containsExactly(List.of(EPKA));
        assertThat(pipeline.positions()).hasSize(1);
        assertThat(pipeline.meters.duplicates("other-path").count()).isEqualTo(1);
        assertThat(pipeline.meters.duplicates("same-path").count()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"63, EPKA, same-path", "63, EPKP, other-path", "65, EPKA, other-path", "65, EPKP, same-path"})
    void aCopyOver64SecondsOldIsComparedWithTheNewestPath(int newestS, String copyVia, String countedAs) {
        pipeline.receive(GLIDER.via("EPKA"));
        pipeline.receive(GLIDER.at(newestS).via("EPKP"));

        pipeline.receive(GLIDER.via(copyVia));

        assertThat(pipeline.meters.duplicates(countedAs).count()).isEqualTo(1);
        assertThat(pipeline.fixes()).hasSize(2);
    }

    @Test
    void anotherAddressTypeIsAnotherAircraft() {
        pipeline.receive(Flight.of(1, 7));
        pipeline.receive(Flight.of(2, 7));

        assertThat(pipeline.records(Topics.FEED))
                .extracting(TestRecord::key)
                .containsExactly("icao:000007", "flarm:000007");
    }

    @Test
    void aCopyIsKnownForAsLongAsValidationAcceptsIt() {
        pipeline.receive(GLIDER);
        pipeline.pass(3_600);
        pipeline.receive(GLIDER.at(3_900));
        pipeline.receive(GLIDER);

        assertThat(pipeline.seconds()).containsExactly(0L, 3_900L);
        assertThat(pipeline.rejections()).isEmpty();
    }

    @Test
    void aStationsMessageIsToldApartByTypeTimeAndBody() {
        List<Body> bodies = List.of(
                new StationStatus(NOON, "a"),
                new StationStatus(NOON, "b"),
                new StationStatus(NOON + 1, "a"),
                new StationPosition(NOON, Flight.north(0), null));
        bodies.forEach(body -> pipeline.receive(EPKA, Message.from(EPKA, body)));
        bodies.forEach(body -> pipeline.receive(EPKA, Message.from(EPKA, body)));
        ObjectId peer = new ObjectId.Core("Core2");
        pipeline.receive(peer, Message.from(EPKA, bodies.get(0)).withPath(List.of(peer)));

        assertThat(pipeline.feed()).extracting(Message::body).isEqualTo(bodies);
        assertThat(pipeline.meters.duplicates("same-path").count()).isEqualTo(4);
        assertThat(pipeline.meters.duplicates("other-path").count()).isEqualTo(1);
    }

    @Test
    void aChattyStationsStateIsBounded() {
        SeenCopies seen = new SeenMessages();
        IntStream.range(0, 3_000).forEach(i -> seen.add(Message.from(EPKA, new StationStatus(NOON, "n" + i)), NOON));

        assertThat(seen.toBytes()).hasSize(5 + 16 * SeenMessages.MOST);
    }
}
