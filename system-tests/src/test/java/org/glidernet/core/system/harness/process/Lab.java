package org.glidernet.core.system.harness.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.internals.Exit;
import org.glidernet.core.cli.InProcess;
import org.glidernet.core.runtime.lifecycle.StopSignal;

/** A scratch folder, free ports, and every process that a test starts. Closing it ends them all. */
public final class Lab implements AutoCloseable {
    public static final Duration PATIENCE = Duration.ofSeconds(90);
    public static final String LAUNCHER = System.getProperty("ogn.launcher");

    private static final long ROOM_BYTES = 6L << 30;
    // Below the ports that outgoing connections take.
    private static final AtomicInteger NEXT_PORT =
            new AtomicInteger(20_000 + 100 * (int) (ProcessHandle.current().pid() % 100));

    static {
        org.awaitility.Awaitility.setDefaultTimeout(PATIENCE);
        // It would take those of a test that runs beside its own.
        org.awaitility.Awaitility.doNotCatchUncaughtExceptionsByDefault();
        // At a fatal fault, a Kafka broker in this JVM would end it, and every test with it.
        Exit.Procedure fail = (code, why) -> {
            throw new IllegalStateException("Kafka would have exited with " + code + ": " + why);
        };
        Exit.setExitProcedure(fail);
        Exit.setHaltProcedure(fail);
    }

    /** What a command that has ended gave. */
    public record Result(int exitCode, byte[] bytes, String errors) {
        public String output() {
            return new String(bytes, UTF_8);
        }

        /** The output of a command that must have succeeded. */
        public String succeeded() {
            assertThat(exitCode).as(errors).isZero();
            return output();
        }
    }

    private final Path folder;
    private final Deque<AutoCloseable> owned = new ArrayDeque<>();

    public Lab() {
        try {
            folder = Files.createTempDirectory(scratchSpace(), "ogn-" + user());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The class that uses the lab, so that a process or a log line can be traced to its test. */
    private static String user() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                        .filter(type -> type != Lab.class)
                        .findFirst())
                .orElseThrow()
                .getSimpleName();
    }

    /** Memory if it has room and lets programs run, since Kafka otherwise spends much of a test on syncing. */
    private static Path scratchSpace() throws IOException {
        Path memory = Path.of("/dev/shm");
        if (Files.isWritable(memory) && memory.toFile().getUsableSpace() > ROOM_BYTES) {
            File probe = Files.createTempFile(memory, "ogn-lab", "").toFile();
            boolean runs = probe.setExecutable(true) && probe.canExecute();
            if (probe.delete() && runs) {
                return memory;
            }
        }
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    public static int freePort() {
        while (true) {
            int port = NEXT_PORT.incrementAndGet();
            try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                return probe.getLocalPort();
            } catch (IOException taken) {
                assertThat(port).isLessThan(32_000);
            }
        }
    }

    /** A program that a test needs. The test is skipped if it is missing, but never in CI. */
    public static String program(String name) {
        Optional<Path> found = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
                .map(directory -> Path.of(directory, name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent() || System.getenv("CI") != null, name + " is not installed");
        return found.orElseThrow(() -> new AssertionError(name + " is not installed"))
                .toString();
    }

    /** A file of a package that {@code npm ci} installs. The test is skipped if it is missing, but never in CI. */
    public static Path npmFile(String name) {
        Path file = Path.of("../node_modules", name);
        assumeTrue(Files.exists(file) || System.getenv("CI") != null, "npm ci has not been run");
        return file;
    }

    public Path folder() {
        return folder;
    }

    public Path newFolder(String prefix) throws IOException {
        return Files.createTempDirectory(folder, prefix);
    }

    public <T extends AutoCloseable> T own(T resource) {
        owned.push(resource);
        return resource;
    }

    /** {@linkplain Core#launch Launches} a long-running command with a data folder and ports of its own. Settings are {@code key=value}. */
    public Core start(String command, String... settings) throws IOException {
        return own(new Core(command, newFolder("core"), settings)).launch();
    }

    public Core start(String command, List<String> shared, String... settings) throws IOException {
        return start(
                command, Stream.concat(shared.stream(), Stream.of(settings)).toArray(String[]::new));
    }

    /** As {@link #start}, but {@linkplain Core#spawn in a process of its own}. */
    public Core spawn(String command, String... settings) throws IOException {
        return own(new Core(command, newFolder("core"), settings)).spawn();
    }

    public Core spawn(String command, List<String> shared, String... settings) throws IOException {
        return spawn(
                command, Stream.concat(shared.stream(), Stream.of(settings)).toArray(String[]::new));
    }

    /** Runs an {@code ogn-core} command to its end inside the tests' JVM. Files need absolute names, and the result lacks its log. */
    public Result tool(String... arguments) throws Exception {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        FutureTask<Integer> call = new FutureTask<>(
                () -> InProcess.run(output, new PrintStream(errors, true, UTF_8), new StopSignal(), arguments));
        Thread thread = new Thread(call, "ogn-core " + arguments[0]);
        thread.setDaemon(true);
        thread.start();
        try {
            return new Result(
                    call.get(PATIENCE.toSeconds(), TimeUnit.SECONDS), output.toByteArray(), errors.toString(UTF_8));
        } finally {
            call.cancel(true);
        }
    }

    /** Runs a tool as a client of that process's brokers. */
    public Result tool(Core core, String... arguments) throws Exception {
        return tool(Stream.concat(Stream.of(arguments), core.clientArguments().stream())
                .toArray(String[]::new));
    }

    /** As {@link #tool(Core, String...)}, but through the launcher, in a process of its own and in the lab's folder. */
    public Result spawnTool(Core core, String... arguments) throws IOException, InterruptedException {
        return run(Stream.of(List.of(LAUNCHER), List.of(arguments), core.clientArguments())
                .flatMap(List::stream)
                .toArray(String[]::new));
    }

    public Result run(String... command) throws IOException, InterruptedException {
        return run(PATIENCE, command);
    }

    public Result run(Duration patience, String... command) throws IOException, InterruptedException {
        Path output = Files.createTempFile(folder, "out", "");
        Path errors = Files.createTempFile(folder, "err", "");
        Process process = builder(List.of(command), folder)
                .redirectOutput(output.toFile())
                .redirectError(errors.toFile())
                .start();
        own(() -> Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .forEach(ProcessHandle::destroyForcibly));
        process.getOutputStream().close();
        assertThat(process.waitFor(patience.toSeconds(), TimeUnit.SECONDS))
                .as("%s ends", List.of(command))
                .isTrue();
        return new Result(process.exitValue(), Files.readAllBytes(output), Files.readString(errors));
    }

    /** None of the developer's own settings reaches the process. */
    public static ProcessBuilder builder(List<String> command, Path directory) {
        ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("OGN_") || name.contains("JAVA_") && name.endsWith("_OPTIONS"));
        builder.environment().put("JAVA_OPTS", "-Xmx512m " + String.join(" ", Jvm.options()));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    @Override
    public void close() throws Exception {
        List<Throwable> failures = new ArrayList<>();
        while (!owned.isEmpty()) {
            failures.add(catchThrowable(owned.pop()::close));
        }
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
        assertThat(failures).as("what went wrong as the lab was closed").allMatch(Objects::isNull);
    }
}
