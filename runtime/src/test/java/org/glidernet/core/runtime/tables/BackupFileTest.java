package org.glidernet.core.runtime.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackupFileTest {
    private static final byte[] DELAY = DelayTable.toRecord(1, 600).value();

    @TempDir
    Path folder;

    private Path saved(byte[] delay) throws IOException {
        Map<Backup.Table, Map<String, byte[]>> tables = new EnumMap<>(Backup.Table.class);
        Stream.of(Backup.Table.values()).forEach(table -> tables.put(table, Map.of()));
        tables.put(
                Backup.Table.OPT_OUTS,
                Map.of(
                        "address:DD0002",
                        new LocalOptOut(Instant.EPOCH, null).toRecord(2).value()));
        tables.put(Backup.Table.DELAYS, Map.of("address:DD0001", delay));
        BackupFile.write(
                new Backup(Instant.EPOCH, List.of(new byte[] {1, 2, 3}), tables), false, folder.resolve("backup"));
        return folder.resolve("backup");
    }

    @Test
    void itIsOneFileThatOnlyItsOwnerCanReadAndReplacesOnlyItsLike() throws IOException {
        saved(DELAY);
        Path file = saved(DELAY);

        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(folder.toFile().list()).containsExactly("backup");
        assertThatThrownBy(() ->
                        BackupFile.write(new Backup(Instant.EPOCH, List.of(new byte[] {9}), Map.of()), false, file))
                .hasMessageContaining("another privacy key");
        assertThatThrownBy(() -> BackupFile.write(
                        new Backup(Instant.EPOCH, List.of(new byte[] {1, 2, 3}), Map.of()), true, file))
                .hasMessageContaining("local opt-outs");
        Files.writeString(file, "tcp.port=1");
        assertThatThrownBy(() -> saved(DELAY)).hasMessageContaining("is no backup");
        assertThat(file).hasContent("tcp.port=1");
    }

    @Test
    void aFileThatIsCutOrChangedAnywhereIsRefusedOrReadsTheSame() throws IOException {
        Path file = saved(DELAY);
        byte[] whole = Files.readAllBytes(file);

        for (int at = 0; at < whole.length; at++) {
            Files.write(file, Arrays.copyOf(whole, at));
            assertThatThrownBy(() -> BackupFile.read(file)).hasMessageMatching("it is (damaged|no file).*");
            byte[] changed = whole.clone();
            changed[at] ^= 1;
            try {
                Backup read = BackupFile.read(Files.write(file, changed));
                assertThat(read.privacyKey()).containsExactly(1, 2, 3);
                assertThat(read.records(Backup.Table.DELAYS).get("address:DD0001"))
                        .isEqualTo(DELAY);
            } catch (IOException refused) {
                assertThat(refused).hasMessageMatching("it is (damaged|no file).*");
            }
        }
    }

    /** Every later release must read the first. */
    @ParameterizedTest
    @CsvSource({
        "1, AQAAAlg=, ",
        "2, AQAAAlg=, a newer release",
        "1, AQAAAAA=, one of its delays is wrong",
        "1, CQAAAlg=, has a version above"
    })
    void theFormatStaysAsItIs(int version, String delay, String refusal) throws IOException {
        Path file = folder.resolve("backup");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write("""
                    {"format":"ogn-core-backup","version":%d,"made":"2026-06-01T12:00:00Z","privacy_keys":["AQID"],"topics":{"ogn.devices":{},
                    "ogn.opt-outs":{},"ogn.blocks":{},"ogn.delays":{"address:DD0001":"%s"},"ogn.airfields":{},"ogn.station-sites":{}}}
                    """.formatted(version, delay).getBytes(UTF_8));
        }

        if (refusal == null) {
            assertThat(BackupFile.read(file).summary())
                    .startsWith("the privacy key")
                    .contains("delays: 1");
        } else {
            assertThatThrownBy(() -> BackupFile.read(file)).hasMessageContaining(refusal);
        }
    }
}
