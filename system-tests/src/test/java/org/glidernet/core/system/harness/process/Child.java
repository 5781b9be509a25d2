package org.glidernet.core.system.harness.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A program that a test has started, with its output in a log. */
public class Child implements AutoCloseable {
    private final Path folder;
    private Run run;

    public Child(Path folder) {
        this.folder = folder;
    }

    public final Path folder() {
        return folder;
    }

    public final void spawn(List<String> command) throws IOException {
        run = Run.of(Lab.builder(command, folder)
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start());
    }

    final void runInThisJvm(Run.Program program) throws IOException {
        run = Run.inThisJvm(program, folder.resolve("log"));
    }

    public final boolean isAlive() {
        return !run.exitCode().isDone();
    }

    public final void awaitPort(int port) {
        await().failFast(() -> assertThat(isAlive()).as(this::log).isTrue())
                .ignoreExceptions()
                .untilAsserted(() -> new Socket(InetAddress.getLoopbackAddress(), port).close());
    }

    public final String log() {
        try {
            return new String(Files.readAllBytes(folder.resolve("log")), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** SIGTERM, or its like inside the tests' JVM. Returns the exit code. */
    public final int stop() {
        signalStop();
        return awaitExit();
    }

    public final void signalStop() {
        run.signalStop().run();
    }

    public final long pid() {
        return run.process().pid();
    }

    final void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** SIGKILL. */
    public final void kill() {
        requireNonNull(run.process(), "only a process of its own can be killed").destroyForcibly();
        awaitExit();
    }

    public final int awaitExit() {
        return run.exitCode()
                .copy()
                .orTimeout(Lab.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    /** What the process can still say about itself. */
    String lastWords() throws IOException, InterruptedException {
        return "";
    }

    /** The output is kept for whoever has to find out why a test failed. */
    @Override
    public final void close() throws IOException, InterruptedException {
        if (run != null) {
            try {
                System.out.println("--- " + folder.getFileName() + "\n" + log() + (isAlive() ? lastWords() : ""));
            } finally {
                if (run.process() == null) {
                    stop();
                } else {
                    kill();
                }
            }
        }
    }
}
