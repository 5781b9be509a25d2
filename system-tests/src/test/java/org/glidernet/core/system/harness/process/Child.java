package org.glidernet.core.system.harness.process;

import static java.nio.charset.StandardCharsets.UTF_8;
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

/** A process that a test has started, with its output in a log. */
public class Child implements AutoCloseable {
    private final Path folder;
    private Process process;

    public Child(Path folder) {
        this.folder = folder;
    }

    public final Path folder() {
        return folder;
    }

    public final void spawn(List<String> command) throws IOException {
        process = Lab.builder(command, folder)
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
    }

    public final boolean isAlive() {
        return process.isAlive();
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

    /** SIGTERM. Returns the exit code. */
    public final int stop() {
        signalStop();
        return awaitExit();
    }

    public final void signalStop() {
        process.destroy();
    }

    public final void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** SIGKILL. */
    public final void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    public final int awaitExit() {
        return process.onExit()
                .orTimeout(Lab.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** What the process can still say about itself. */
    String lastWords() throws IOException, InterruptedException {
        return "";
    }

    /** The output is kept for whoever has to find out why a test failed. */
    @Override
    public final void close() throws IOException, InterruptedException {
        if (process != null) {
            try {
                System.out.println("--- " + folder.getFileName() + "\n" + log() + (isAlive() ? lastWords() : ""));
            } finally {
                kill();
            }
        }
    }
}
