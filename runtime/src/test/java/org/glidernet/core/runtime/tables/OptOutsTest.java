package org.glidernet.core.runtime.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.UnknownParameters;
import org.junit.jupiter.api.Test;

class OptOutsTest {
    private static final long NOON = Instant.parse("2026-06-01T12:00:00Z").getEpochSecond();
    private static final long NOON_MS = NOON * 1_000;
    private static final long LATER_MS = NOON_MS + 3_600_000;
    private static final Pseudonyms KEY = new Pseudonyms(new byte[] {1});
    private static final Message NAMED = fix(new ObjectId.Aircraft(2, 0xDD0001), "id06DD0001");
    private static final Message ANONYMOUS = fix(KEY.of(0xDD0001, NOON), null);

    private OptOuts optOuts = new OptOuts(Settings.of(Map.of()), policy -> KEY);

    @Test
    void eachNewChoiceAppliesToWhatWasPublishedBefore() {
        assertThat(optOuts.apply(NAMED, NOON_MS)).isSameAs(NAMED);

        choose(Visibility.ANONYMOUS);
        assertThat(optOuts.apply(NAMED, NOON_MS)).isEqualTo(ANONYMOUS);
        assertThat(optOuts.apply(ANONYMOUS, NOON_MS)).isSameAs(ANONYMOUS);

        choose(Visibility.HIDDEN);
        assertThat(optOuts.apply(NAMED, NOON_MS)).isNull();
        assertThat(optOuts.apply(ANONYMOUS, NOON_MS)).isNull();
        assertThat(optOuts.apply(fix(new ObjectId.Aircraft(0, 0xDD0001), null), NOON_MS))
                .isNull();
        assertThat(optOuts.apply(fix(KEY.of(0xDD0002, NOON), null), NOON_MS)).isNotNull();

        assertThatThrownBy(() -> store(DeviceTable.key(0xDD0001), new byte[] {9}))
                .hasMessageContaining("device listing has a version above");
        assertThat(optOuts.apply(NAMED, NOON_MS)).as("garbage lifts no opt-out").isNull();
        store(DeviceTable.key(0xDD0001), null);
        assertThat(optOuts.apply(NAMED, NOON_MS)).isSameAs(NAMED);
    }

    @Test
    void anEventAfterMidnightIsFoundUnderThePseudonymOfItsLastFix() {
        choose(Visibility.HIDDEN);
        Timeout event = new Timeout(NOON + 86_400, NOON, null, null, null, UnknownParameters.NONE);

        assertThat(optOuts.apply(Message.from(ANONYMOUS.source(), event), NOON_MS))
                .isNull();
    }

    @Test
    void aChoiceUnderTheAddressInACommentFindsItsPseudonymLater() {
        choose(Visibility.ANONYMOUS);
        Message published = optOuts.apply(fix(new ObjectId.Aircraft(1, 0x400001), "rDD0001"), NOON_MS);
        assertThat(published).isEqualTo(ANONYMOUS);

        choose(Visibility.HIDDEN);
        assertThat(optOuts.apply(published, NOON_MS)).isNull();
    }

    @Test
    void withoutTheKeyWhatCannotBeJudgedIsWithheldAndLiveTrafficGoesOn() {
        optOuts = new OptOuts(Settings.of(Map.of()), policy -> null);
        policy(Visibility.PUBLIC, false, 0);
        assertThat(optOuts.lacksKey()).isTrue();
        store(DeviceTable.key(0xDD0002), null);
        assertThat(optOuts.apply(ANONYMOUS, NOON_MS)).isSameAs(ANONYMOUS);

        choose(Visibility.ANONYMOUS);
        assertThat(optOuts.apply(NAMED, NOON_MS)).isNull();
        assertThat(optOuts.apply(ANONYMOUS, NOON_MS)).isNull();
        assertThat(optOuts.apply(ANONYMOUS, LATER_MS + 5_001)).isSameAs(ANONYMOUS);
    }

    @Test
    void pseudonymsOfAnEarlierKeyAreWithheldOnceAnyoneHasOptedOutSince() {
        Message underOldKey = fix(new Pseudonyms(new byte[] {2}).of(0xDD0001, NOON), null);
        policy(Visibility.PUBLIC, false, NOON_MS + 1);
        assertThat(optOuts.apply(underOldKey, NOON_MS)).isSameAs(underOldKey);

        choose(Visibility.HIDDEN);
        assertThat(optOuts.apply(underOldKey, NOON_MS)).isNull();
    }

    @Test
    void thePolicyOfProcessorsForUnregisteredDevicesHoldsHereToo() {
        policy(Visibility.ANONYMOUS, false, 0);
        assertThat(optOuts.apply(NAMED, NOON_MS)).isEqualTo(ANONYMOUS);
        assertThat(optOuts.apply(ANONYMOUS, NOON_MS))
                .as("a pseudonym gets no second one")
                .isSameAs(ANONYMOUS);

        policy(Visibility.HIDDEN, false, 0);
        assertThat(optOuts.apply(NAMED, NOON_MS)).isNull();
        assertThat(optOuts.apply(ANONYMOUS, NOON_MS)).isNull();

        assertThat(optOuts.apply(ANONYMOUS, LATER_MS + 3_600_000))
                .as("it has left the list")
                .isNull();

        choose(Visibility.ANONYMOUS);
        assertThat(optOuts.apply(ANONYMOUS, NOON_MS)).isSameAs(ANONYMOUS);
    }

    @Test
    void noAircraftGoesOutBeforeTheFirstListIfProcessorsWaitsForOne() {
        policy(Visibility.PUBLIC, true, 0);
        assertThat(optOuts.apply(NAMED, NOON_MS)).isNull();

        store(
                DeviceTable.LOADED_KEY,
                new Binary(StoredKind.DEVICE_LIST_DATE).putLong(LATER_MS).toBytes());
        assertThat(optOuts.apply(NAMED, NOON_MS)).isSameAs(NAMED);
    }

    @Test
    void theStoredFormOfThePolicyStaysReadable() {
        assertThat(PrivacyPolicy.read(HexFormat.of()
                        .parseHex("01" + "01000648494444454e" + "01" + "0000000000000007" + "0000000000000009")))
                .isEqualTo(new PrivacyPolicy(Visibility.HIDDEN, true, 7, 9));
    }

    @Property(seed = "1", tries = 200)
    void theKeyFindsTheAddressBehindAPseudonym(@ForAll @IntRange(max = 0xFFFFFF) int address) {
        assertThat(KEY.addressBehind(KEY.of(address, NOON).address(), NOON)).isEqualTo(address);
    }

    private void choose(Visibility choice) {
        Device device = new Device('F', null, null, null, choice != Visibility.HIDDEN, choice == Visibility.PUBLIC);
        store(DeviceTable.key(0xDD0001), new Listing(List.of(device)).toBytes());
    }

    private void policy(Visibility unregistered, boolean needsList, long keySinceMs) {
        store(PrivacyPolicy.KEY, new PrivacyPolicy(unregistered, needsList, KEY.fingerprint(), keySinceMs).toBytes());
    }

    /** An hour after the fixes. */
    private void store(String key, byte[] value) {
        optOuts.add(new ConsumerRecord<>(
                Topics.DEVICES,
                0,
                0,
                LATER_MS,
                TimestampType.CREATE_TIME,
                0,
                0,
                key,
                value,
                new RecordHeaders(),
                Optional.empty()));
    }

    private static Message fix(ObjectId.Aircraft aircraft, String comment) {
        return Message.from(
                aircraft,
                AircraftPosition.at(NOON, new Coordinates(1, 1))
                        .comment(comment)
                        .build());
    }
}
