package org.glidernet.core.system.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.glidernet.core.domain.message.HistoryRows;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.data.ArchiveCopy;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;

/** A Core with no archive of its own, for tests that bring theirs. */
final class ArchiveLab implements AutoCloseable {
    final Lab lab = new Lab();
    final Core core;

    ArchiveLab(String... settings) throws IOException {
        core = lab.start("standalone", settings).ready();
    }

    ArchiveCopy newFolder() throws IOException {
        return new ArchiveCopy(
                lab, Map.of("archive.path", lab.newFolder("archive").toString()));
    }

    /** An instance that is not started yet. */
    Core service(String name, ArchiveCopy archive, String... settings) throws IOException {
        Core service = lab.own(new Core("archive", lab.newFolder(name), settings));
        archive.assignments().forEach(service::set);
        return service.set("core.name=" + name)
                .set("archive.interval=1s")
                .set("kafka.bootstrap.servers=" + core.kafkaServers());
    }

    Lab.Result tool(ArchiveCopy archive, String... arguments) throws Exception {
        return lab.tool(
                core,
                Stream.concat(
                                Stream.of(arguments),
                                archive.assignments().stream().flatMap(one -> Stream.of("--set", one)))
                        .toArray(String[]::new));
    }

    /** Writes positions straight into history, since a Core takes none of past days. Returns their identities. */
    List<String> publish(int address, Instant first, int count) {
        List<Message> fixes = IntStream.range(0, count)
                .mapToObj(i ->
                        Fixes.fix(address, first.getEpochSecond() + i).withPath(List.of(new ObjectId.Station("EPKA"))))
                .toList();
        core.kafka()
                .write(fixes.stream()
                        .map(fix -> HistoryRows.position(Report.of(fix, first.toEpochMilli())))
                        .map(row -> new ProducerRecord<>(
                                Topics.POSITIONS,
                                row.getObjectId(),
                                TopicSerdes.position().serializer().serialize(Topics.POSITIONS, row)))
                        .toList());
        return fixes.stream().map(Fixes::identity).toList();
    }

    /** As the retention does in time. The topic must have one partition. */
    void dropFromKafka(String topic) throws Exception {
        try (Admin admin = core.kafka().admin()) {
            admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
    }

    void importDevices(String... rows) throws Exception {
        lab.tool(
                        core,
                        "devices",
                        "import",
                        "--force",
                        Files.write(lab.folder().resolve("devices.csv"), List.of(rows))
                                .toString())
                .succeeded();
    }

    @Override
    public void close() throws Exception {
        lab.close();
    }
}
