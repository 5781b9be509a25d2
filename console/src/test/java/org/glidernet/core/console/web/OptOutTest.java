package org.glidernet.core.console.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.console.web.Records.GLIDER;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptOutTest {
    private static final String OTHER = "flarm:DD0002";

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNewChoiceTakesAnAircraftAndItsEventsOffAndKeepsThemOff(boolean tracked) throws Exception {
        try (Served console = new Served(Map.of())) {
            Runnable fly = () -> Stream.of(GLIDER, OTHER).forEach(id -> {
                console.add(Records.timeout(id, 500, 10));
                console.add(Records.fix(id, 590, 47.5, 8.25));
            });
            fly.run();
            assertThat(console.ids("/api/aircraft")).contains(GLIDER);

            Listing listing = new Listing(List.of(new Device('F', null, null, null, tracked, false)));
            console.optOuts.add(
                    new ConsumerRecord<>(Topics.DEVICES, 0, 0, DeviceTable.key(0xDD89C9), listing.toBytes()));
            console.setTime(601);
            fly.run();

            assertThat(console.ids("/api/aircraft")).containsExactly(OTHER);
            assertThat(console.ids("/api/events")).containsExactly(OTHER);
        }
    }

    @Test
    void aTimeoutEventStaysForAnHour() throws Exception {
        try (Served console = new Served(Map.of())) {
            console.add(Records.timeout(GLIDER, 500, 10));
            console.setTime(4_100);
            assertThat(console.ids("/api/events")).containsExactly(GLIDER);

            console.setTime(4_101);
            assertThat(console.ids("/api/events")).isEmpty();
        }
    }

    @Test
    void aTrackerThatUploadsForItselfLeavesTheStationListWhenItOptsOut() throws Exception {
        try (Served console = new Served(Map.of())) {
            Runnable upload = () -> {
                Position heard = Records.fix(OTHER, 590, 47.5, 8.25);
                heard.setReceiver("OGNDD89C9");
                console.add(heard);
                console.add(Records.station("OGNDD89C9", 590, 47.5, null));
                console.add(Records.reject("station:OGNDD89C9", 590, Reason.STALE));
            };
            upload.run();
            assertThat(console.get("/api/stations").body()).contains("DD89C9");

            Listing listing = new Listing(List.of(new Device('O', null, null, null, false, false)));
            console.optOuts.add(
                    new ConsumerRecord<>(Topics.DEVICES, 0, 0, DeviceTable.key(0xDD89C9), listing.toBytes()));
            console.setTime(601);
            upload.run();

            assertThat(console.ids("/api/stations")).isEmpty();
            assertThat(console.get("/api/aircraft").body()).contains(OTHER).doesNotContain("DD89C9");
        }
    }
}
