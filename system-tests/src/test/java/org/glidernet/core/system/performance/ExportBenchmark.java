package org.glidernet.core.system.performance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serializer;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.system.harness.data.DuckDb;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.Test;

/** Ten million records through a 256 MB heap. It runs only by name: {@code -Dit.test=ExportBenchmark}. */
class ExportBenchmark {
    private static final int RECORDS = 10_000_000;
    private static final int AIRCRAFT = 5_000;

    @Test
    void tenMillionRecordsExportWithinASmallHeap() throws Exception {
        try (Lab lab = new Lab()) {
            Core brokers = lab.spawn("brokers").ready();
            lab.tool(brokers, "topics").succeeded();
            fill(brokers);
            for (String format : List.of("parquet", "avro", "csv")) {
                Path file = lab.folder().resolve("all." + format);
                long startNanos = System.nanoTime();
                export(lab, brokers, file);
                double seconds = (System.nanoTime() - startNanos) / 1e9;

                assertThat(count(file)).isEqualTo(RECORDS);
                System.out.printf(
                        Locale.ROOT,
                        "export to %s: %.1f s, %,.0f rows/s, %,d MB%n",
                        format,
                        seconds,
                        RECORDS / seconds,
                        Files.size(file) / 1_000_000);
                Files.delete(file);
            }
        }
    }

    private static void fill(Core brokers) {
        Random random = new Random(1);
        long start = Fixes.now() - RECORDS / AIRCRAFT;
        Serializer<Position> avro = TopicSerdes.position().serializer();
        try (Producer<String, byte[]> producer = brokers.kafka().patientProducer()) {
            for (int i = 0; i < RECORDS; i++) {
                Position row = row(Fixes.flarm(0xD00000 + i % AIRCRAFT), start + i / AIRCRAFT, random);
                producer.send(new ProducerRecord<>(
                        Topics.POSITIONS,
                        null,
                        row.getReceivedAt().toEpochMilli(),
                        row.getObjectId(),
                        avro.serialize(Topics.POSITIONS, row)));
            }
        }
    }

    /** Random values, which compress worse than a real flight's. */
    private static Position row(ObjectId.Aircraft aircraft, long time, Random random) {
        Position row = new Position();
        row.setObjectId(aircraft.key());
        row.setTime(Instant.ofEpochSecond(time));
        row.setReceivedAt(row.getTime().plusMillis(random.nextInt(1_000)));
        Coordinates place = Coordinates.ofDegrees(45 + random.nextDouble(5), 5 + random.nextDouble(10));
        row.setLatitude(place.latitudeDeg());
        row.setLongitude(place.longitudeDeg());
        row.setGpsAltitudeFt(random.nextInt(12_000));
        row.setTrackDeg(random.nextInt(360));
        row.setSpeedKt(random.nextInt(120));
        row.setClimbFpm(random.nextInt(900));
        row.setSignalDb(random.nextInt(400) / 10.0);
        row.setReceiver("Station" + random.nextInt(1_000));
        row.setDistanceM(random.nextInt(80_000));
        row.setComment("id06" + aircraft.hexAddress() + " +" + row.getClimbFpm() + "fpm " + row.getSignalDb() + "dB");
        return row;
    }

    private static void export(Lab lab, Core brokers, Path file) throws Exception {
        List<String> call = new ArrayList<>(List.of(Lab.LAUNCHER, "export", "--output", file.toString()));
        call.addAll(brokers.clientArguments());
        Path log = lab.folder().resolve("export.log");
        ProcessBuilder builder = Lab.builder(call, lab.folder()).redirectError(log.toFile());
        builder.environment().put("JAVA_OPTS", "-Xmx256m");
        // No processors run here to make a key.
        builder.environment().put("OGN_PRIVACY_KEY", "the-key-of-the-export-benchmark-only");
        Process process = builder.start();
        lab.own(process::destroyForcibly);

        assertThat(process.waitFor(15, TimeUnit.MINUTES)).isTrue();
        assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    }

    private static long count(Path file) throws Exception {
        if (!file.toString().endsWith(".avro")) {
            return Long.parseLong(
                    DuckDb.query("select count(comment) from '" + file + "'").get(0));
        }
        long count = 0;
        try (DataFileReader<Object> avro = new DataFileReader<>(file.toFile(), new GenericDatumReader<>())) {
            for (; avro.hasNext(); avro.nextBlock()) {
                count += avro.getBlockCount();
            }
        }
        return count;
    }
}
