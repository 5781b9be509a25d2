package org.glidernet.core.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A process that a test has started, with its output in a log. */
class Child implements AutoCloseable {
    private final Path folder;
    private Process process;

    Child(Path folder) {
        this.folder = folder;
    }

    final Path folder() {
        return folder;
    }

    final void spawn(List<String> command) throws IOException {
        process = Lab.builder(command, folder)
                .redirectErrorStream(true)
                .redirectOutput(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
    }

    final boolean isAlive() {
        return process.isAlive();
    }

    final String log() {
        try {
            return new String(Files.readAllBytes(folder.resolve("log")), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** SIGTERM. Returns the exit code. */
    final int stop() {
        process.destroy();
        return awaitExit();
    }

    /** SIGKILL. */
    final void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    final int awaitExit() {
        return process.onExit()
                .orTimeout(Lab.PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    @Override
    public final void close() {
        if (process != null) {
            kill();
            // Kept for whoever has to find out why a test failed.
            System.out.println("--- " + folder.getFileName() + "\n" + log());
        }
    }
}
