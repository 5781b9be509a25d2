package org.glidernet.core.tools.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.glidernet.core.runtime.config.ArchivePath;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SizeCapTest {
    private static final long NOW_MS = 1_800_000_000_000L;
    private static final TopicPartition RAW = new TopicPartition(Topics.RAW, 0);
    private static final TopicPartition FEED = new TopicPartition(Topics.FEED, 0);
    private static final TopicPartition POSITIONS = new TopicPartition(Topics.POSITIONS, 0);

    @TempDir
    Path folder;

    /** Segments of 100 bytes and 10 records, each so many seconds old, with a sparse index. */
    private void write(String partition, int... agesS) throws IOException {
        Path logs = Files.createDirectories(folder.resolve("kafka").resolve(partition));
        for (int i = 0; i < agesS.length; i++) {
            Files.write(logs.resolve("%020d.index".formatted(10 * i)), new byte[1_000]);
            assertThat(Files.write(logs.resolve("%020d.log".formatted(10 * i)), new byte[100])
                            .toFile()
                            .setLastModified(NOW_MS - 1_000L * agesS[i]))
                    .isTrue();
        }
    }

    private SizeCap.Plan plan(long mostBytes, long processed) {
        return new SizeCap(mostBytes, new Meters().notices())
                .plan(
                        DataFolder.read(folder, new ArchivePath.Folder(folder.resolve("archive"))),
                        Map.of(RAW, processed),
                        NOW_MS);
    }

    @Test
    void theOldestHistoryGoesFirstAndNoMoreThanIsNeeded() throws IOException {
        write("ogn.feed-0", 900, 700, 500, 0);
        write("ogn.positions-0", 800, 400, 0);
        Files.write(folder.resolve("client.properties"), new byte[50]);

        assertThat(plan(750, 0).starts()).isEmpty();
        assertThat(plan(749, 0).starts()).isEqualTo(Map.of(FEED, 10L));
        assertThat(plan(450, 0)).isEqualTo(new SizeCap.Plan(Map.of(FEED, 20L, POSITIONS, 10L), true));
    }

    @Test
    void tablesStateAndWhatIsNotProcessedYetAreNeverDropped() throws IOException {
        for (String partition :
                List.of("ogn.devices-0", "ogn.no-track-0", "ogn-processors-held-changelog-0", "ogn.raw-0")) {
            write(partition, 900, 800, 700);
        }

        assertThat(plan(100, 19)).isEqualTo(new SizeCap.Plan(Map.of(RAW, 10L), false));
    }

    @Test
    void theArchiveDoesNotCount() throws IOException {
        write("ogn.feed-0", 900, 0);
        Files.write(Files.createDirectory(folder.resolve("archive")).resolve("day.parquet"), new byte[1_000]);

        assertThat(plan(200, 0)).isEqualTo(new SizeCap.Plan(Map.of(), true));
    }

    @Test
    void whatWasJustWrittenWaitsItsTurn() throws IOException {
        write("ogn.feed-0", 15, 14, 0);

        assertThat(plan(100, 0)).isEqualTo(new SizeCap.Plan(Map.of(FEED, 10L), true));
    }
}
