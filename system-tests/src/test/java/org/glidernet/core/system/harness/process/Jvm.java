package org.glidernet.core.system.harness.process;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.glidernet.core.runtime.lifecycle.Version;

/** How the tests start a JVM. Most of its CPU time goes into its start. */
final class Jvm {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    /** It names all other jars. The archive of classes fits only this class path. */
    static final Path JAR = Path.of(Lab.LAUNCHER)
            .resolveSibling("../lib")
            .normalize()
            .resolve("ogn-core-cli-" + Version.NUMBER + ".jar");
    /** For a process that ends before the optimising compiler has paid for itself. */
    private static final List<String> SHORT_LIVED = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:CompileThresholdScaling=2",
            "-XX:C1MaxInlineLevel=3",
            "-XX:MetaspaceSize=128m",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote");

    private static final Path ARCHIVE = Path.of(
            System.getProperty("java.io.tmpdir"),
            "ogn-tests-" + ProcessHandle.current().pid() + ".jsa");

    private static String archiveOption;

    private Jvm() {}

    /** For a JVM that runs {@link #JAR}. It shares the classes that {@code standalone} loads, which the first call saves. */
    static synchronized List<String> options() {
        if (archiveOption == null) {
            // The process that saves them comes back here for its own options.
            archiveOption = "-XX:ArchiveClassesAtExit=" + ARCHIVE;
            try (Lab lab = new Lab()) {
                ARCHIVE.toFile().deleteOnExit();
                lab.spawn("standalone --demo", "standalone.with=serve-aprs,serve-mqtt")
                        .ready()
                        .stop();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            } finally {
                archiveOption = "-XX:SharedArchiveFile=" + ARCHIVE;
            }
        }
        // The JVM would warn of each class that it cannot save, and of an archive that does not fit.
        return Stream.concat(SHORT_LIVED.stream(), Stream.of("-Xlog:disable", archiveOption))
                .toList();
    }
}
