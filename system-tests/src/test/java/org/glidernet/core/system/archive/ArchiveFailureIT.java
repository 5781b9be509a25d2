package org.glidernet.core.system.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.fix;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.system.harness.client.Load;
import org.glidernet.core.system.harness.data.ArchiveCopy;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.Minio;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The service under traffic, on each kind of storage. */
@Order(1)
class ArchiveFailureIT {
    @ParameterizedTest
    @ValueSource(strings = {"folder", "s3"})
    void eachPositionIsThereOnceAfterAKillAndARebalanceUntilItsPilotOptsOut(String kind) throws Exception {
        try (ArchiveLab site = new ArchiveLab("topics.partitions=1", "topics.output-partitions=2")) {
            ArchiveCopy archive = kind.equals("s3")
                    ? new ArchiveCopy(site.lab, new Minio(site.lab).settings("a prefix/ogn"))
                    : site.newFolder();
            Set<String> sent = new HashSet<>(site.publish(0xDD0100, Instant.parse("2026-06-01T23:59:50Z"), 20));
            Core first = site.service("First", archive).spawn().ready();
            Load load = site.lab.own(new Load(site.core, "EPKA", 0xDD0000));

            await().until(() -> archived(first) > 300);
            first.kill();
            first.launch().ready();
            Core second = site.service("Second", archive).launch().ready();
            await().until(() -> archived(second) > 0);
            sent.addAll(load.finish());

            await().untilAsserted(() -> assertThat(archive.positions()).hasSameSizeAs(sent));
            assertThat(new HashSet<>(archive.positions())).isEqualTo(sent);

            site.importDevices("F,DD0100,,,,N,N", "F,DD0001,,,,N,N", "F,DD0002,,,,Y,N");
            long erased = sent.stream()
                    .filter(fix -> fix.matches("flarm:DD0(100|001)@.*"))
                    .count();
            await().untilAsserted(() -> assertThat(archive.positions())
                    .noneMatch(fix -> fix.matches("flarm:DD0(100|001|002)@.*"))
                    .hasSize((int) (sent.size() - erased)));
            assertThat(site.tool(archive, "export").succeeded()).hasLineCount((int) (sent.size() - erased));
            await().untilAsserted(() ->
                    assertThat(site.core.get("/api/cores").body()).containsPattern("\"archived_until\":\"20"));
            assertThat(first.ownLog() + second.ownLog()).doesNotContain("ERROR");
        }
    }

    private static long archived(Core service) throws Exception {
        return service.metric("ogn_archive_records_total{table=\"positions\"}");
    }

    @Test
    void s3TakesLargeFilesAndSaysWhatIsWrong() throws Exception {
        try (Lab lab = new Lab()) {
            Map<String, String> settings = new HashMap<>(new Minio(lab).settings(""));
            Storage storage = Storage.of(Settings.of(settings));
            byte[] large = new byte[11 << 20];
            new Random(1).nextBytes(large);

            storage.put("positions/date=2026-06-01/large.parquet", large, List.of());
            Storage.Item file = storage.list("positions").get(0);
            assertThat(storage.open(file).read(0, large.length)).isEqualTo(large);
            assertThat(storage.folders("positions")).containsExactly("date=2026-06-01");

            storage.put(file.name(), new byte[9], List.of());
            assertThatThrownBy(() -> storage.open(file).read(0, 1)).isInstanceOf(Storage.GoneException.class);
            storage.sweep(Instant.now());

            settings.put("archive.s3.secret-key", "wrong");
            assertThatThrownBy(() -> Storage.of(Settings.of(settings)).list("positions"))
                    .hasMessageContaining("HTTP 403, SignatureDoesNotMatch");
        }
    }
}
