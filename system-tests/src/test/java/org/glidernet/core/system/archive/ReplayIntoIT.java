package org.glidernet.core.system.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.now;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.system.harness.data.ArchiveCopy;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.stub.Relay;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The second Core takes only three logins at a time, and there are five stations. */
class ReplayIntoIT {
    private static final int STATIONS = 5;

    @AutoClose
    private static ArchiveLab site;

    private static Core other;
    private static ArchiveCopy archive;

    @BeforeAll
    static void start() throws IOException {
        site = new ArchiveLab("topics.partitions=1");
        other = site.lab
                .start("standalone", "topics.partitions=1", "tcp.max-connections=3")
                .ready();
        archive = site.newFolder();
    }

    private static List<String> heard(Core core, String prefix) {
        return core.history().stream()
                .filter(row -> row.getObjectId().startsWith(prefix))
                .map(row -> Fixes.identity(row) + " " + row.getReceiver() + " " + row.getLatitude() + " "
                        + row.getComment())
                .sorted()
                .toList();
    }

    @Test
    void theOtherCoreGetsTheSamePositionsTimesAndStations() throws Exception {
        long startS = now() - 3_000;
        for (int number = 0; number < STATIONS; number++) {
            try (StationClient station = site.core.station("RX" + number)) {
                station.send(Message.from(station.id(), new StationPosition(startS, Fixes.PLACE, 1_000)));
                station.send(Fixes.flight(0xDD0000 + number, startS + 150 * number, 0, 200, "+020fpm"));
            }
        }
        await().until(() -> heard(site.core, "flarm:DD").size() == 200 * STATIONS);

        Lab.Result replay = site.lab.tool(
                site.core,
                "replay",
                "--from",
                "1h",
                "--object",
                "DD0000,DD0001,DD0002,DD0003,DD0004,station:RX0",
                "--speed",
                "max",
                "--into",
                "127.0.0.1:" + other.tcpPort());

        replay.succeeded();
        assertThat(replay.errors()).contains("Replayed 1,001 messages");
        await().untilAsserted(() -> assertThat(heard(other, "flarm:DD")).isEqualTo(heard(site.core, "flarm:DD")));
        assertThat(other.records(Topics.STATIONS)).hasSize(1);
    }

    @Test
    void aLinkThatBreaksCostsNothing() throws Exception {
        try (StationClient station = site.core.station("RX7")) {
            station.send(Fixes.flight(0xBB0001, now() - 300, 0, 200));
        }
        await().until(() -> heard(site.core, "flarm:BB").size() == 200);
        Relay link = site.lab.own(new Relay(other.tcpPort()));
        link.refuseAfter(500);
        FutureTask<Lab.Result> replay = new FutureTask<>(() -> site.lab.tool(
                site.core, "replay", "--object", "BB0001", "--speed", "40", "--into", "127.0.0.1:" + link.port()));
        new Thread(replay).start();

        await().until(link::isRefusing);
        link.refuseAfter(Long.MAX_VALUE);
        link.restore();

        replay.get().succeeded();
        await().untilAsserted(() -> assertThat(heard(other, "flarm:BB")).isEqualTo(heard(site.core, "flarm:BB")));
    }

    @Test
    void oldHistoryIsRefusedUnlessItsTimesAreShifted() throws Exception {
        Path log = Files.write(
                site.lab.folder().resolve("2018-01-18.log"),
                Stream.of("195700", "195710", "200700")
                        .map(time -> "FLRAA0001>OGFLR,qAS,RX9:/" + time + "h4730.00N/00815.00E'090/050/A=003000")
                        .toList());
        site.tool(archive, "archive", "import", log.toString()).succeeded();
        String call = "replay --to 2019-01-01 --allow-old --speed max --into 127.0.0.1:" + other.tcpPort();

        Lab.Result refused = site.tool(archive, call.split(" "));
        assertThat(refused.exitCode()).isEqualTo(2);
        assertThat(refused.errors()).contains("starts at 2018-01-18T19:57:00Z", "add --shift");

        site.tool(archive, (call + " --shift").split(" ")).succeeded();
        List<Position> rows = await().until(
                        () -> other.history().stream()
                                .filter(row -> "RX9".equals(row.getReceiver()))
                                .toList(),
                        found -> found.size() == 3);
        assertThat(rows)
                .map(row ->
                        Duration.between(rows.get(0).getTime(), row.getTime()).toSeconds())
                .containsExactly(0L, 10L, 600L);
    }
}
