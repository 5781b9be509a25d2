package org.glidernet.core.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The script {@code bin/ogn-core}. */
class LauncherIT {
    @AutoClose
    private final Lab lab = new Lab();

    @Test
    void theHeapIs512MbUnlessJavaOptsSaysOtherwise() throws Exception {
        Lab.Result flags = lab.run("env", "JAVA_OPTS=-XX:+PrintCommandLineFlags", Lab.LAUNCHER, "--version");

        assertThat(flags.succeeded() + flags.errors()).contains("MaxHeapSize=536870912", "NewRatio=4");
        Lab.Result named =
                lab.run("env", "JAVA_OPTS=-XX:+PrintCommandLineFlags -XX:+UseParallelGC", Lab.LAUNCHER, "--version");
        assertThat(named.succeeded() + named.errors()).contains("NewRatio=4");
    }

    @Test
    void standaloneGetsMoreRoomForGarbageUnlessJavaOptsSizesTheHeap() throws Exception {
        assertThat(flagsOf("standalone", ""))
                .contains("MaxHeapSize=570425344", "MaxNewSize=140509184", "ogn.garbage-mb = 32")
                .doesNotContain("NewRatio");
        assertThat(flagsOf("standalone", "-Xmx1g")).contains("MaxHeapSize=1073741824", "NewRatio=4");
        Path file = Files.writeString(lab.folder().resolve("options"), "-Xmx256m");
        assertThat(flagsOf("standalone", "@" + file))
                .contains("MaxHeapSize=268435456", "NewRatio=4")
                .doesNotContain("ogn.garbage-mb");
        assertThat(flagsOf("standalone", "-XX:+UseSerialGC"))
                .contains("MaxHeapSize=536870912")
                .doesNotContain("ogn.garbage-mb");
    }

    @Test
    void onlyTheServicesThatMakeTheMostGarbageGetThatRoom() throws Exception {
        assertThat(List.of(flagsOf("processors", ""), flagsOf("serve-aprs", "")))
                .allSatisfy(flags -> assertThat(flags).contains("ogn.garbage-mb = 64"));
        assertThat(flagsOf("ingest-tcp", "")).contains("MaxHeapSize=536870912", "NewRatio=4");
    }

    private String flagsOf(String command, String options) throws Exception {
        Lab.Result help = lab.run(
                "env",
                "JAVA_OPTS=-XX:+PrintCommandLineFlags -XshowSettings:properties " + options,
                Lab.LAUNCHER,
                command,
                "--help");
        return help.succeeded() + help.errors();
    }

    @Test
    void theArchiveRunsUnderAPathWithASpaceThroughASymlink() throws Exception {
        Path place = Files.createDirectory(lab.folder().resolve("with space"));
        lab.run("tar", "-xzf", System.getProperty("ogn.archive"), "-C", place.toString(), "--strip-components=1")
                .succeeded();
        Path link = Files.createSymbolicLink(lab.folder().resolve("ogn"), Path.of("with space/bin/ogn-core"));

        assertThat(lab.run(link.toString(), "--version").succeeded()).matches("ogn-core \\d+\\.\\d+\\.\\d+\n");
    }
}
