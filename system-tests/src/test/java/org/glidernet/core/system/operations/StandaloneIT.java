package org.glidernet.core.system.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.fix;
import static org.glidernet.core.system.harness.data.Fixes.flarm;
import static org.glidernet.core.system.harness.data.Fixes.now;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.LoginRefusedException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.Timeout;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.SharedCore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The way of a message through {@code standalone}, as stations, subscribers and an operator meet it. */
@ExtendWith(SharedCore.class)
class StandaloneIT {
    private final Core core = SharedCore.get();

    @AutoClose
    private final Lab lab = new Lab();

    private final Subscriber feed = lab.own(new Subscriber(core.mqttPort(), "glidernet"));

    @Test
    void aFixReachesTheFeedHistoryAndTailOnceWithItsDistance() throws Exception {
        long time = now();
        try (StationClient north = core.station("NORTH");
                StationClient south = core.station("SOUTH")) {
            north.send(Message.from(north.id(), new StationPosition(time, Coordinates.ofDegrees(47.6, 8.25), 500)));
            await().until(() -> core.records(Topics.STATION_SITES).stream()
                    .anyMatch(record -> record.key().equals("station:NORTH")));
            // The site reaches the global store a moment after its topic.
            await().until(() -> {
                north.send(fix(0xA00000, now()));
                return feed.from(flarm(0xA00000)).stream()
                        .anyMatch(message ->
                                ((AircraftPosition) message.body()).enrichment().distanceM() != null);
            });
            north.send(fix(0xA00001, time, "id06A00001 +198fpm"));
            feed.awaitFrom(flarm(0xA00001), 1);
            south.send(List.of(fix(0xA00001, time), fix(0xA00001, time + 1)));

            assertThat(feed.awaitFrom(flarm(0xA00001), 2))
                    .extracting(Message::receiver)
                    .containsExactly(north.id(), south.id());
        }
        await().untilAsserted(() -> assertThat(core.history())
                .filteredOn(row -> row.getObjectId().equals("flarm:A00001"))
                .extracting(Position::getDistanceM, Position::getClimbFpm)
                .containsExactly(tuple(11_120, 198), tuple(null, null)));
        assertThat(core.metric("ogn_messages_duplicate_total{kind=\"other-path\"}"))
                .isPositive();
        assertThat(core.metric("ogn_latency_seconds_count")).isPositive();
        assertThat(lab.tool(core, "tail", "--since", "1h", "--count", "2", "--json")
                        .succeeded()
                        .lines())
                .hasSize(2)
                .allMatch(line -> line.startsWith("{\"object_id\":"));
        assertThat(lab.tool(core, "tail", "--since", "1h", "-n", "1").succeeded())
                .matches("\\d\\d:\\d\\d:\\d\\d  \\w+:\\S+ .*\n");
    }

    @Test
    void aStationOwnerSeesWhyAMessageWasRefused() throws Exception {
        try (StationClient faulty = core.station("FAULTY");
                StationClient other = core.station("OTHER")) {
            other.send(fix(0xA00002, now() + 900));
            faulty.send(List.of(fix(0xA00002, now() - 7_200), fix(0xA00002, now())));
            feed.awaitFrom(flarm(0xA00002), 1);
        }
        await().until(() -> core.records(Topics.REJECTED).stream()
                        .filter(record -> record.key().equals("flarm:A00002"))
                        .count()
                == 2);

        assertThat(lab.tool(core, "rejected", "--station", "FAULTY").succeeded())
                .matches("\\S+  station:FAULTY  stale: time is 72\\d\\d s before ingest.*\n");
        assertThat(core.metric("ogn_messages_rejected_total{reason=\"stale\"}")).isEqualTo(1);
        assertThatThrownBy(() -> core.station("BANNED1")).isInstanceOf(LoginRefusedException.class);
    }

    @Test
    void rejectedFollowsEveryPartition() throws Exception {
        try (StationClient station = core.station("AHEAD")) {
            station.send(fix(0xA10000, now() + 900));
            await().until(() -> core.records(Topics.REJECTED).stream()
                    .anyMatch(record -> record.key().equals("flarm:A10000")));
            Core follower = lab.spawn("rejected --follow --station AHEAD", "data.dir=" + core.dataFolder());
            await().until(() -> follower.log().contains("future"));

            station.send(IntStream.rangeClosed(1, 30)
                    .mapToObj(i -> fix(0xA10000 + i, now() + 900))
                    .toList());

            await().untilAsserted(() -> assertThat(follower.log().lines().filter(line -> line.contains("future")))
                    .hasSize(31));
            follower.kill();
        }
    }

    @Test
    void silenceRaisesAnEventOnMqtt() throws Exception {
        try (Subscriber events = new Subscriber(core.mqttPort(), "events");
                StationClient station = core.station("EPKA")) {
            Message last = fix(0xA00005, now(), "last words");
            station.send(last);

            Timeout event =
                    (Timeout) events.awaitFrom(flarm(0xA00005), 1).get(0).body();
            assertThat(event)
                    .extracting(Timeout::lastTime, Timeout::coordinates, Timeout::comment)
                    .containsExactly(((Timed) last.body()).time(), Fixes.PLACE, "last words");
            assertThat(event.time() - event.lastTime()).isGreaterThanOrEqualTo(4);
        }
        assertThat(lab.tool(core, "tail", "--events", "--since", "1h", "-n", "1", "--json")
                        .succeeded())
                .contains("-timeout");
    }

    @Test
    void anImportTakesEffectAndAShorterListNeedsForce() throws Exception {
        String rows =
                "'F','C1D2E3','','','','N','N'\n'F','C4D5E6','','','','Y','N'\n'F','A00006','LS-4','X-0123','23','Y','Y'\n";
        Path list = Files.writeString(lab.folder().resolve("ddb.csv"), rows);
        assertThat(lab.tool(core, "devices", "import", list.toString()).succeeded())
                .isEqualTo("3 devices: 3 added, 0 changed, 0 removed\n");
        Files.writeString(list, rows.substring(rows.indexOf('\n') + 1));
        assertThat(lab.tool(core, "devices", "import", list.toString()).errors())
                .contains("shrink from 3 to 2", "--force");
        assertThat(lab.tool(core, "devices", "show", "icao:c1d2e3").succeeded()).startsWith("C1D2E3: never published");

        try (StationClient station = core.station("PRIVATE")) {
            station.send(List.of(
                    fix(0xC1D2E3, now(), "id06C1D2E3"), fix(0xC4D5E6, now(), "id06C4D5E6"), fix(0xA00006, now())));
            assertThat(((AircraftPosition)
                                    feed.awaitFrom(flarm(0xA00006), 1).get(0).body())
                            .enrichment()
                            .registration())
                    .isEqualTo("X-0123");
        }
        await().until(() -> core.metric("ogn_messages_withheld_total") == 2);
        assertThat(lab.tool(core, "devices", "import", list.toString(), "--force")
                        .succeeded())
                .isEqualTo("2 devices: 0 added, 0 changed, 1 removed\n");
    }

    @Test
    void aRecordingIsPlayedThroughItsReceiversWithItsCopiesStillCopies() throws Exception {
        String line = "FLRA00007>OGFLR,qAS,%s:/%sh4730.00N/00815.00E'090/050/A=003000 id06A00007\n";
        Path log = Files.writeString(
                lab.folder().resolve("log.txt"),
                line.formatted("RX1", "235959") + line.formatted("RX2", "235959") + line.formatted("RX2", "000000"));

        assertThat(lab.spawnTool(core, "simulate", "--aprs", log.toString()).errors())
                .contains("Sent 3 aircraft positions through 2 stations");

        assertThat(feed.awaitFrom(flarm(0xA00007), 2))
                .map(message -> ((Timed) message.body()).time())
                .hasSize(2)
                .doesNotHaveDuplicates()
                .allMatch(time -> now() - time < 120);
    }

    @Test
    void theToolsReaderEndsWhereTheTopicEndedWhenItWasOpened() {
        KafkaClients kafka = core.kafka();
        try (Admin admin = kafka.admin()) {
            KafkaClients.result(admin.createTopics(List.of(new NewTopic("growing", 1, (short) 1)))
                    .all());
        }
        kafka.write(new ProducerRecord<>("growing", "before", new byte[0]));
        List<String> keys = new ArrayList<>();

        try (TopicReader reader = new TopicReader(kafka, "growing")) {
            kafka.write(new ProducerRecord<>("growing", "after", new byte[0]));
            reader.forEach(record -> keys.add(record.key()));
        }

        assertThat(keys).containsExactly("before");
    }
}
