package org.glidernet.core.system.harness.process;

import java.nio.file.Path;

/** The classes that {@code standalone} loads, saved once. The tests start over a hundred JVMs, and each then needs less CPU. */
final class ClassArchive {
    private static final Path FILE = Path.of(
            System.getProperty("java.io.tmpdir"),
            "ogn-tests-" + ProcessHandle.current().pid() + ".jsa");
    // The JVM warns of each class that it cannot save, and of an archive that does not fit.
    private static final String QUIET = "-Xlog:disable ";

    private static String options;

    private ClassArchive() {}

    /** The first call makes the archive. */
    static synchronized String jvmOptions() {
        if (options == null) {
            // The process that makes it comes back here for its own options.
            options = QUIET + "-XX:ArchiveClassesAtExit=" + FILE;
            try (Lab lab = new Lab()) {
                FILE.toFile().deleteOnExit();
                lab.start("standalone").ready().stop();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            } finally {
                options = QUIET + "-XX:SharedArchiveFile=" + FILE;
            }
        }
        return options;
    }
}
