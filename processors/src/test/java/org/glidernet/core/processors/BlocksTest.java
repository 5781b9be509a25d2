package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;
import static org.glidernet.core.processors.Flight.NOON;

import java.util.List;
import org.glidernet.core.domain.admission.Block;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.tables.BlockTable;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Reason;
import org.glidernet.core.schemas.StationStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BlocksTest {
    private static final ObjectId SPAM = new ObjectId.Station("Spam");
    private static final ObjectId GOOD = new ObjectId.Station("Good");
    private static final ObjectId PEER = new ObjectId.Core("Core2");
    private static final AprsRecords.Uploader GATEWAY = new AprsRecords.Uploader(1, "Gate", true, null);

    @RegisterExtension
    private final Driver pipeline = new Driver();

    private void block(String name, long untilMs) {
        pipeline.receive(BlockTable.toRecord(new Block(name, pipeline.nowMs(), untilMs, "a private reason")));
    }

    private static String heard(String path, int second) {
        return "FLRDD0001>OGFLR," + path + ":/12000" + second + "h4730.00N/00815.00E'";
    }

    @Test
    void aStationIsRefusedByEveryRouteAndTheOthersOnThatRouteGoOn() {
        block("sPAM", Block.NO_END);

        pipeline.receive(SPAM, GLIDER.at(1).message());
        pipeline.upload(
                GATEWAY,
                heard("qAS,Spam", 2),
                "Spam>OGNSDR,qAS,Gate:>120000h v0.3",
                "Spam>X,qAS,Gate::ALL      :buy",
                heard("qAS,Good", 3));
        pipeline.receiveAprs(heard("Spam,OGNDELAY*,qAS,DLY2APRS", 4), "Spam>OGNSDR,TCPIP*,qAC,UP:>120001h v0.3");
        pipeline.receive(PEER, GLIDER.at(5).message().withPath(List.of(SPAM, PEER)));
        pipeline.receive(
                PEER, Message.from(SPAM, new StationStatus(NOON, "v0.3")).withPath(List.of(PEER)));
        pipeline.receive(PEER, GLIDER.at(6).message().withPath(List.of(GOOD, PEER)));

        assertThat(pipeline.seconds()).containsExactly(3L, 6L);
        assertThat(pipeline.feed()).hasSize(2);
        assertThat(pipeline.lines()).containsExactly(heard("qAS,Good", 3));
        assertThat(pipeline.rejections())
                .hasSizeGreaterThanOrEqualTo(8)
                .allMatch(text -> text.startsWith("blocked") && !text.contains("private"));
        assertThat(pipeline.meters.rejected(Reason.BLOCKED).count())
                .isEqualTo(pipeline.rejections().size());
    }

    @Test
    void aGatewayOrAPeerIsRefusedWithAllThatItBringsAlsoByWayOfAnother() {
        block("Gate", Block.NO_END);
        block("Core2", Block.NO_END);
        ObjectId third = new ObjectId.Core("Core3");

        pipeline.upload(GATEWAY, heard("qAS,Good", 1));
        pipeline.receive(PEER, GLIDER.at(2).message().withPath(List.of(GOOD, PEER)));
        pipeline.receive(third, GLIDER.at(3).message().withPath(List.of(GOOD, PEER, third)));
        pipeline.receive(third, GLIDER.at(4).message().withPath(List.of(GOOD, third)));

        assertThat(pipeline.seconds()).containsExactly(4L);
    }

    @Test
    void aBlockOfOurOwnNameStopsNobody() {
        block("Core1", Block.NO_END);

        pipeline.receive(GOOD, Message.from(GOOD, new StationStatus(NOON, null)));
        pipeline.upload(GATEWAY, "Gate>X,TCPIP*,qAC,CORE1::ALL      :hello");

        assertThat(pipeline.rejections()).isEmpty();
        assertThat(pipeline.feed()).hasSize(1);
    }

    @Test
    void aBacklogIsJudgedByWhenIngestReadIt() {
        long startMs = pipeline.nowMs();
        block("Spam", startMs + 10_000);
        pipeline.pass(60);

        for (int second : List.of(-1, 0, 9, 10)) {
            Message fix = GLIDER.at(second).message();
            pipeline.receive(new RawRecords(SPAM.key(), "mqtt", Driver.CORE)
                    .toRecord(MessageCodec.encode(fix), fix, startMs + second * 1_000));
        }

        assertThat(pipeline.seconds()).containsExactly(-1L, 10L);
    }
}
