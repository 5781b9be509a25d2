package org.glidernet.core.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportFileTest {
    @TempDir
    Path folder;

    private Path log;

    /** Two stations hear the first aircraft. */
    @BeforeEach
    void writeLog() throws IOException {
        List<String> lines = new ArrayList<>(List.of("EPKA>OGNSDR,TCPIP*,qAC,X:/235800h4700.00NI00800.00E&/A=001000"));
        for (int second = 0; second < 200; second++) {
            for (String address : List.of("DD0001", "DD0002", "DD0003")) {
                lines.addAll(SavedFlight.undated(SavedFlight.lines(address, second, second + 1)));
            }
            lines.add(lines.get(lines.size() - 3).replace("EPKA", "EPKP"));
        }
        log = Files.write(folder.resolve("old.log"), lines);
        Files.writeString(
                folder.resolve("ddb.csv"),
                "F,DD0001,LS-4,HB-1,A1,Y,Y\nF,DD0002,LS-4,HB-2,A2,Y,N\nF,DD0003,LS-4,HB-3,A3,N,N");
    }

    private String export(Object... options) {
        Call call = Call.of(Stream.concat(
                        Stream.of(
                                "export",
                                log,
                                "--at",
                                "2018-01-18T23:58",
                                "--set",
                                "devices.source=" + folder.resolve("ddb.csv")),
                        Stream.of(options))
                .toArray());
        assertThat(call.exitCode()).as(call.errors()).isZero();
        return call.output();
    }

    @Test
    void aLogIsDeduplicatedEnrichedAndScreened() {
        assertThat(export("--format", "jsonl"))
                .hasLineCount(400)
                .contains("random:")
                .doesNotContain("DD0002", "HB-2", "DD0003");
        assertThat(export("--object", "DD0001", "--from", "2018-01-19T00:01:19"))
                .hasLineCount(1)
                .contains("\"time\":\"2018-01-19T00:01:19Z\"", "\"registration\":\"HB-1\"", "\"distance_m\":370");
    }

    @Test
    void everyKindOfRowAndEveryFormatWorks() {
        assertThat(export("--stations")).hasLineCount(1).contains("station:EPKA");
        assertThat(export("--coverage", "--format", "csv"))
                .hasLineCount(3)
                .contains(
                        "EPKA,2018-01-18T23:00:00Z,2018-01-19T01:00:00Z,400,200,",
                        "EPKP,2018-01-18T23:00:00Z,2018-01-19T01:00:00Z,200,0,");
        assertThat(export("--flight", "flarm:DD0001-20180118T235820Z", "--format", "igc"))
                .contains("HFGIDGLIDERID:HB-1", "\nB235820")
                .doesNotContain("\nB235819");
        assertThat(export("--format", "parquet")).startsWith("PAR1").endsWith("PAR1");
        assertThat(export("--format", "avro")).startsWith("Obj");
    }

    @Test
    void aFileThatIsNoLogLeavesNoOutput() {
        Call call = Call.of("export", folder.resolve("ddb.csv"), "-o", folder.resolve("out.csv"));

        assertThat(call.exitCode()).isEqualTo(1);
        assertThat(call.errors()).contains("ddb.csv holds no APRS line");
        assertThat(folder.resolve("out.csv")).doesNotExist();
    }
}
