package org.glidernet.core.system.performance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.system.harness.data.DuckDb;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Imports 10 million positions and then 100 million through a 256 MB heap, and finds one aircraft's day in them. It runs
 * only by name: {@code -Dit.test=ArchiveBenchmark}. It needs 20 GB of disk.
 */
class ArchiveBenchmark {
    private static final int DAYS = 4;
    private static final int QUERIES = 7;
    private static final LocalDate FIRST_DAY = LocalDate.of(2025, 6, 1);

    @Test
    void importAndQuery(@TempDir Path disk) throws Exception {
        try (Lab lab = new Lab()) {
            for (String millions : System.getProperty("ogn.millions", "10,100").split(",")) {
                Path archive = disk.resolve("archive" + millions);
                int aircraft = (int) Math.ceil(Integer.parseInt(millions) * 1e6 / DAYS / TrackLog.FIXES_OF_AN_AIRCRAFT);
                Path logs = Files.createDirectory(disk.resolve("logs" + millions));
                for (int day = 0; day < DAYS; day++) {
                    new TrackLog().write(logs.resolve(FIRST_DAY.plusDays(day) + ".log"), aircraft);
                }
                assertThat(importLogs(lab, logs, archive))
                        .isEqualTo((long) DAYS * aircraft * TrackLog.FIXES_OF_AN_AIRCRAFT);
                query(lab, archive, "flarm:" + Addresses.hex(TrackLog.FIRST_ADDRESS + aircraft / 2));
            }
            // Logs of the user's own show the size of real tracks.
            String own = System.getProperty("ogn.logs");
            if (own != null) {
                importLogs(lab, Path.of(own), disk.resolve("own"));
            }
        }
    }

    /** Returns the positions, as DuckDB counts them. */
    private static long importLogs(Lab lab, Path logs, Path archive) throws Exception {
        long startNanos = System.nanoTime();
        Process process = start(lab, List.of("archive", "import", logs.toString(), "--set", "archive.path=" + archive));
        long residentKb = 0;
        while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
            residentKb = Math.max(residentKb, peakResidentKb(process));
        }
        double seconds = (System.nanoTime() - startNanos) / 1e9;
        String log = Files.readString(lab.folder().resolve("log"));
        assertThat(process.exitValue()).as(log).isZero();
        long lines = Long.parseLong(
                log.replaceFirst("(?s).*Read ([\\d,]+) lines.*", "$1").replace(",", ""));
        String files = "'" + archive + "/positions/**/*.parquet'";
        long positions =
                Long.parseLong(DuckDb.query("select count(*) from " + files).get(0));
        double bytes = Double.parseDouble(
                DuckDb.query("select sum(size) from read_blob(" + files + ")").get(0));
        System.out.printf(
                Locale.ROOT,
                "import of %,d lines: %.1f s, %,.0f lines/s, at most %d MB resident, %.1f bytes a position%n",
                lines,
                seconds,
                lines / seconds,
                residentKb / 1_024,
                bytes / positions);
        return positions;
    }

    /** 0 on a system with no {@code /proc}, and once the process has ended. */
    private static long peakResidentKb(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }

    private static void query(Lab lab, Path archive, String aircraft) throws Exception {
        LocalDate day = FIRST_DAY.plusDays(2);
        Core brokers = lab.spawn("brokers").ready();
        lab.tool(brokers, "topics").succeeded();
        List<String> export = new ArrayList<>(List.of(
                "export",
                "--object",
                aircraft,
                "--from",
                day.toString(),
                "--to",
                day.plusDays(1).toString(),
                "--set",
                "archive.path=" + archive,
                "--set",
                "privacy.key=the-key-of-this-benchmark-only"));
        export.addAll(brokers.clientArguments());
        time("export", () -> {
            assertThat(start(lab, export).waitFor()).isZero();
            return Files.readAllLines(lab.folder().resolve("out")).size();
        });
        brokers.stop();
        time(
                "DuckDB",
                () -> DuckDb.query("select * from read_parquet('" + archive
                                + "/positions/**/*.parquet', hive_partitioning=true)" + " where date = '" + day
                                + "' and object_id = '" + aircraft + "'")
                        .size());
    }

    private static void time(String reader, Callable<Integer> rows) throws Exception {
        double[] seconds = new double[QUERIES];
        for (int i = 0; i < QUERIES; i++) {
            long startNanos = System.nanoTime();
            assertThat(rows.call()).isEqualTo(TrackLog.FIXES_OF_AN_AIRCRAFT);
            seconds[i] = (System.nanoTime() - startNanos) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "one aircraft's day by %s: median %.2f s, at most %.2f s%n",
                reader,
                seconds[QUERIES / 2],
                seconds[QUERIES - 1]);
    }

    private static Process start(Lab lab, List<String> arguments) throws IOException {
        ProcessBuilder builder = Lab.builder(
                        Stream.concat(Stream.of(Lab.LAUNCHER), arguments.stream())
                                .toList(),
                        lab.folder())
                .redirectOutput(lab.folder().resolve("out").toFile())
                .redirectError(lab.folder().resolve("log").toFile());
        builder.environment().put("JAVA_OPTS", "-Xmx256m");
        Process process = builder.start();
        lab.own(process::destroyForcibly);
        return process;
    }
}
