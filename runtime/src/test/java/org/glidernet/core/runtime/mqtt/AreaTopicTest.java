package org.glidernet.core.runtime.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.glidernet.core.domain.geo.Box;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.junit.jupiter.api.Test;

class AreaTopicTest {
    private static final Coordinates PLACE = Coordinates.ofDegrees(57.64911, 10.40744);
    private static final ObjectId STATION = new ObjectId.Station("EPKA");

    @Test
    void positionsHaveAnAreaAndStatusesHaveNone() {
        Message fix = Message.from(
                new ObjectId.Aircraft(2, 0xDD89C9),
                AircraftPosition.at(1, PLACE).build());

        assertThat(AreaTopic.of(fix).name()).isEqualTo("area/u/4/p/r/flarm:DD89C9");
        assertThat(AreaTopic.of(Message.from(STATION, new StationPosition(1, PLACE, null)))
                        .name())
                .isEqualTo("area/u/4/p/r/station:EPKA");
        assertThat(AreaTopic.of(Message.from(STATION, new StationStatus(1, "fine"))))
                .isNull();
    }

    @Test
    void filtersGoByBoxAndByObject() {
        Box valley = Box.parse("8.1,47.3,8.5,47.4");

        assertThat(AreaTopic.filters(valley, List.of())).containsExactly("area/u/0/m/v/#", "area/u/0/q/j/#");
        assertThat(AreaTopic.filters(Box.WORLD, List.of())).containsExactly("area/#");
        assertThat(AreaTopic.filters(Box.WORLD, List.of("flarm:DD89C9"))).containsExactly("area/+/+/+/+/flarm:DD89C9");
        assertThat(AreaTopic.filters(Box.parse("0,45,44,89.99"), List.of("a:1", "b:2")))
                .allMatch(filter -> filter.startsWith("area/u/"))
                .hasSizeLessThanOrEqualTo(64);
    }
}
