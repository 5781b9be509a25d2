package org.glidernet.core.system.history;

import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.flarm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.glidernet.core.runtime.tables.DelayTable;
import org.glidernet.core.runtime.tables.DeviceImport;
import org.glidernet.core.runtime.tables.ListSource;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.system.harness.client.Aborted;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.data.Records;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;

/** A standalone with a small history, and with opt-outs and a delay that came after it was published. */
final class FlyingDay {
    static final ObjectId GLIDER = flarm(0xDD0001);
    static final ObjectId WEST_OF_DATE_LINE = flarm(0xDD0002);
    static final ObjectId EAST_OF_DATE_LINE = flarm(0xDD0003);
    static final ObjectId NOW_HIDDEN = flarm(0xDD0004);
    static final ObjectId NOW_ANONYMOUS = flarm(0xDD0005);
    static final ObjectId NOW_DELAYED = flarm(0xDD0006);
    static final ObjectId YESTERDAYS = flarm(0xDD0007);
    static final int ROWS = 17;

    private static final long DAY_AND_A_HALF_S = 36 * 3_600;

    final Core core;
    final long start = Fixes.now() - 600;
    /** As the live pipeline wrote it. */
    final List<Position> history;

    private final List<ProducerRecord<String, byte[]>> raw = new ArrayList<>();

    FlyingDay(Lab lab) throws IOException {
        core = lab.start("standalone", "topics.raw-retention=7d", "topics.output-partitions=6")
                .ready();
        long yesterday = start - DAY_AND_A_HALF_S;
        core.kafka()
                .write(new ProducerRecord<>(
                        Topics.POSITIONS, null, yesterday * 1_000, YESTERDAYS.key(), new byte[] {1, 2, 3}));
        heard("EPKA", Fixes.fix(0xDD0007, yesterday), yesterday);
        addStations();
        addFlights();
        core.kafka().write(raw);
        await().until(() -> core.records(Topics.POSITIONS).size() == ROWS + 1
                && core.records(Topics.STATIONS).size() == 3
                && core.records(Topics.REJECTED).size() == 2);
        history = rows(Topics.POSITIONS);
        Aborted.write(
                core,
                history.stream().map(row -> Records.row(Topics.POSITIONS, row)).toList());

        Path devices = Files.writeString(lab.folder().resolve("devices.csv"), """
                #DEVICE_TYPE,DEVICE_ID,AIRCRAFT_MODEL,REGISTRATION,CN,TRACKED,IDENTIFIED
                'F','DD0004','LS-4','HB-4','','N','N'
                'F','DD0005','LS-4','HB-5','','Y','N'
                """);
        DeviceImport.run(core.kafka(), new ListSource(devices.toString()).devices(), false, Clock.systemUTC());
        core.kafka().write(DelayTable.toRecord(0xDD0006, 2_700));
    }

    private void addStations() {
        ObjectId epka = new ObjectId.Station("EPKA");
        heard("EPKA", Message.from(epka, new StationPosition(start, Coordinates.ofDegrees(47, 8.25), 1_000)), start);
        heard("EPKA", Message.from(epka, new StationStatus(start + 5, "=1+1,\"a\"")), start + 5);
        Body north = new StationPosition(start + 1, Coordinates.ofDegrees(47.75, 8.25), null);
        heard("EPKP", Message.from(new ObjectId.Station("EPKP"), north), start + 1);
    }

    private void addFlights() {
        for (int second : new int[] {0, 1, 2, 4, 5, 6, 7, 8, 9, 3}) {
            heard("EPKA", Fixes.fix(0xDD0001, start + second, "id06DD0001 +198fpm 12.5dB"), start + 20);
            heard("EPKP", Fixes.fix(0xDD0001, start + second, "id06DD0001 +198fpm 20.0dB"), start + 20);
        }
        heard("EPKA", at(GLIDER, start + 10, 10, 10), start + 20);
        // A record's timestamp can be minutes before its message's time, or nearly an hour after it.
        heard("EPKP", at(WEST_OF_DATE_LINE, start + 1, -17, 179.5), start - 290);
        heard("EPKP", at(EAST_OF_DATE_LINE, start - 3_000, -17, -179.5), start + 500);
        for (int address = 0xDD0004; address <= 0xDD0006; address++) {
            heard("EPKA", Fixes.fix(address, start + 2, "a comment"), start + 20);
        }
        heard("EPKA", Fixes.fix(0xDD0008, start, "id46DD0008"), start + 20);
        heard("EPKA", Fixes.fix(0xDD0009, start - 4_000), start + 20);
        raw.add(Records.origin("EPKA").toRecord(new byte[] {(byte) 0xff}, null, start * 1_000));
    }

    private static Message at(ObjectId aircraft, long time, double latitude, double longitude) {
        return Message.from(
                aircraft,
                AircraftPosition.at(time, Coordinates.ofDegrees(latitude, longitude))
                        .build());
    }

    private void heard(String station, Message message, long readAtS) {
        raw.add(Records.raw(station, message, readAtS));
    }

    /** Without the damaged record. */
    List<Position> rows(String topic) {
        Deserializer<Position> avro = TopicSerdes.position().deserializer();
        return core.records(topic).stream()
                .filter(record -> record.value().length > 3)
                .map(record -> avro.deserialize(topic, record.value()))
                .toList();
    }

    /** The live rows, but for those of these aircraft. */
    List<Position> historyWithout(ObjectId... aircraft) {
        return history.stream()
                .filter(row -> !List.of(aircraft).contains(ObjectId.parse(row.getObjectId())))
                .toList();
    }

    String time(long secondsAfterStart) {
        return Instant.ofEpochSecond(start + secondsAfterStart).toString();
    }
}
