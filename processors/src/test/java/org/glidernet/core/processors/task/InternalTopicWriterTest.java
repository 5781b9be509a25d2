package org.glidernet.core.processors.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.glidernet.core.processors.task.CommitPace.Step;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.status.OwnStatus;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.Test;

class InternalTopicWriterTest {
    private static final Coordinates SITE = Coordinates.ofDegrees(50, 8);
    private final Settings settings = Settings.of(Map.of());
    private final Meters meters = new Meters();

    @Test
    void aNewStationsSiteIsCommittedSoonEvenInABacklog() {
        assertThat(stepAfter(topics -> topics.site(new ObjectId.Station("New"), SITE, 0)))
                .isEqualTo(Step.COMMIT);
        assertThat(stepAfter(topics -> topics.site(new ObjectId.Station("Known"), SITE, 0)))
                .isEqualTo(Step.NONE);
    }

    @Test
    void soIsAPeersStatus() {
        OwnStatus status = new OwnStatus(settings, meters, Clock.systemUTC(), List::of, List::of);

        assertThat(stepAfter(topics -> topics.peerStatus(Message.from(new ObjectId.Core("Far"), status.now()), 0)))
                .isEqualTo(Step.COMMIT);
    }

    private Step stepAfter(Consumer<InternalTopicWriter> write) {
        CommitPace pace = new CommitPace(false);
        PipelineOptions options = new PipelineOptions(settings, null, null, null, null, null, meters, null);
        pace.tick(4_250);
        pace.read(0);
        write.accept(new InternalTopicWriter(new MockProcessorContext<>(), pace, "Known"::equals, options));
        return pace.tick(4_500);
    }
}
