package org.glidernet.core.runtime.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.flight.row.FlightId;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.UnknownParameters;
import org.glidernet.core.schemas.avro.Flight;
import org.junit.jupiter.api.Test;

class PrivacyGateTest {
    private static final long NOW = 1_800_000_000;
    private static final long DAY_S = 86_400;
    private static final ObjectId GLIDER = new ObjectId.Aircraft(2, 0xDD0001);
    private static final Coordinates PLACE = Coordinates.ofDegrees(47.5, 8.25);
    private static final Pseudonyms KEY = new Pseudonyms(new byte[] {1});

    private final Meters meters = new Meters();
    private final OptOuts optOuts = new OptOuts(Settings.of(Map.of()), policy -> KEY);
    private final PrivacyGate gate = new PrivacyGate(meters);

    @Test
    void aFixGoesOutByteForByteUntilItIs24HoursOld() {
        byte[] oldest = fix(NOW - DAY_S);

        assertThat(screen(oldest)).isSameAs(oldest);
        assertThat(screen(fix(NOW - DAY_S - 1))).isNull();
        assertThat(meters.skipped(Topics.FEED).count()).isEqualTo(1);
    }

    @Test
    void whatHoldsNoMessageIsSkippedAndCounted() {
        assertThat(Stream.of(null, new byte[] {-1}, MessageCodec.encode(Message.KEEP_ALIVE))
                        .map(this::screen))
                .containsOnlyNulls();
        assertThat(meters.skipped(Topics.FEED).count()).isEqualTo(3);
    }

    @Test
    void anEventDoesNotCarryAPlaceThatIsOver24HoursOld() {
        Timeout event = new Timeout(NOW, NOW - DAY_S - 1, PLACE, 900, "last words", UnknownParameters.NONE);

        assertThat(MessageCodec.decode(screen(MessageCodec.encode(Message.from(GLIDER, event))))
                        .body())
                .isEqualTo(new Timeout(NOW, NOW - DAY_S - 1, null, null, null, UnknownParameters.NONE));
    }

    @Test
    void aWaitingFixGetsTodaysChoice() {
        choose(true);
        assertThat(MessageCodec.decode(screen(fix(NOW))))
                .isEqualTo(Message.from(
                        KEY.of(0xDD0001, NOW), AircraftPosition.at(NOW, PLACE).build()));

        choose(false);
        assertThat(screen(fix(NOW))).isNull();
        assertThat(meters.withheld().count()).isEqualTo(1);
    }

    private void choose(boolean tracked) {
        Listing listing = new Listing(List.of(new Device('F', null, null, null, tracked, false)));
        optOuts.add(record(Topics.DEVICES, NOW - 1_800, DeviceTable.key(0xDD0001), listing.toBytes()));
    }

    private byte[] screen(byte[] value) {
        PrivacyGate.Passed passed =
                gate.check(new ConsumerRecord<>(Topics.FEED, 0, 0, GLIDER.key(), value), optOuts, NOW * 1_000);
        return passed == null ? null : passed.payload();
    }

    private static byte[] fix(long time) {
        return MessageCodec.encode(Message.from(
                GLIDER, AircraftPosition.at(time, PLACE).comment("id06DD0001").build()));
    }

    private byte[] screenEnded(ObjectId.Aircraft shownAs, String comment) {
        Instant first = Instant.ofEpochSecond(NOW - 3_600);
        Flight row = Flight.newBuilder()
                .setFlightId(new FlightId(shownAs, first).toString())
                .setObjectId(shownAs.key())
                .setState("ended")
                .setFirstTime(first)
                .setDistanceM(1)
                .setLastTime(first.plusSeconds(60))
                .setLastLatitude(47)
                .setLastLongitude(8)
                .setComment(comment)
                .build();
        return gate.checkFlight(
                record(
                        Topics.FLIGHTS,
                        NOW,
                        shownAs.key(),
                        TopicSerdes.flight().serializer().serialize(Topics.FLIGHTS, row)),
                optOuts,
                NOW * 1_000);
    }

    private static ConsumerRecord<String, byte[]> record(String topic, long stampS, String key, byte[] value) {
        return new ConsumerRecord<>(
                topic,
                0,
                0,
                stampS * 1_000,
                TimestampType.CREATE_TIME,
                -1,
                -1,
                key,
                value,
                new RecordHeaders(),
                Optional.empty());
    }

    @Test
    void theEndOfAFlightGoesOutUnderNoNewNameAndNotAfterAnOptOutHoweverLongAgo() {
        ObjectId.Aircraft pseudonym = KEY.of(0xDD0001, NOW);
        assertThat(screenEnded((ObjectId.Aircraft) GLIDER, "id06DD0001")).isNotNull();

        choose(true);
        assertThat(screenEnded((ObjectId.Aircraft) GLIDER, "id06DD0001")).isNull();
        assertThat(screenEnded(pseudonym, null)).isNotNull();

        choose(false);
        assertThat(screenEnded(pseudonym, null)).isNull();
    }
}
