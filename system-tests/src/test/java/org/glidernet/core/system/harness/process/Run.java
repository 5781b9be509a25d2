package org.glidernet.core.system.harness.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.telemetry.ThreadLogs;

/** One start of a {@link Child}. {@code process} is null if it runs inside the tests' JVM. */
record Run(CompletableFuture<Integer> exitCode, Runnable signalStop, Process process) {
    /** What a process would do in its {@code main}. Returns the exit code. */
    interface Program {
        int run(PrintStream output, StopSignal stop);
    }

    static Run of(Process process) {
        return new Run(process.onExit().thenApply(Process::exitValue), process::destroy, process);
    }

    static Run inThisJvm(Program program, Path log) throws IOException {
        StopSignal stop = new StopSignal();
        PrintStream output = new PrintStream(new FileOutputStream(log.toFile(), true), true, UTF_8);
        CompletableFuture<Integer> exitCode = CompletableFuture.supplyAsync(
                () -> {
                    try (output) {
                        ThreadLogs.sendTo(output);
                        return program.run(output, stop);
                    }
                },
                main -> new Thread(main, "main").start());
        return new Run(exitCode, stop::raise, null);
    }
}
