package org.glidernet.core.tools.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.tools.history.Rows.NOON;
import static org.glidernet.core.tools.history.Rows.fix;

import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.Test;

class AllowedRowsTest {
    private static final Pseudonyms PSEUDONYMS = new Pseudonyms(new byte[] {1});
    private static final ObjectId.Aircraft PSEUDONYM = PSEUDONYMS.of(0xDD0001, NOON.getEpochSecond());

    private static Position allowed(Position row, boolean tracked, boolean identified) {
        OptOuts optOuts = new OptOuts(Settings.of(Map.of()), policy -> PSEUDONYMS);
        Listing listing = new Listing(List.of(new Device('F', "LS-4", "HB-1", "A1", tracked, identified)));
        optOuts.add(new ConsumerRecord<>(Topics.DEVICES, 0, 0, DeviceTable.key(0xDD0001), listing.toBytes()));
        return AllowedRows.of(row, 0, optOuts);
    }

    @Test
    void anAircraftThatIsNoLongerIdentifiedLosesAllThatNamesIt() {
        Position.Builder flown = fix(0).setReceiver("EPKA")
                .setDistanceM(5)
                .setBearingDeg(1.5)
                .setSpeedKt(50)
                .setLate(true);
        Position named = Position.newBuilder(flown)
                .setRegistration("HB-1")
                .setModel("LS-4")
                .setAircraftType(1)
                .setComment("id06DD0001")
                .build();

        assertThat(allowed(named, true, true)).isSameAs(named);
        assertThat(allowed(named, true, false))
                .isEqualTo(flown.setObjectId(PSEUDONYM.key()).build());
    }

    @Test
    void anAircraftThatIsNoLongerTrackedGoesAlsoUnderItsOldPseudonym() {
        Position row = fix(0).setObjectId(PSEUDONYM.key()).build();

        assertThat(allowed(row, true, false)).isSameAs(row);
        assertThat(allowed(row, false, false)).isNull();
        assertThat(allowed(fix(0).build(), false, true)).isNull();
    }

    @Test
    void aStationThatIsNamedAfterAnOptedOutDeviceIsLeftOut() {
        Position.Builder other = fix(0).setObjectId("flarm:DD0002");
        Position heard = Position.newBuilder(other)
                .setReceiver("OGNDD0001")
                .setDistanceM(5)
                .setBearingDeg(1.5)
                .build();

        assertThat(allowed(heard, true, false))
                .isEqualTo(other.setReceiver(null).build());
    }

    @Test
    void aStoredRowOfAFanetPilotWithTrackingOffIsWithheld() {
        assertThat(allowed(fix(0).setStealth(true).setSource("fanet").build(), true, true))
                .isNull();
        assertThat(allowed(fix(0).setStealth(true).setSource("flarm").build(), true, true))
                .isNotNull();
    }
}
