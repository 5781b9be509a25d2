package org.glidernet.core.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.glidernet.core.cli.output.Output;
import org.glidernet.core.runtime.config.ClientFile;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.Host;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.HangUp;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.telemetry.Logging;
import org.glidernet.core.schemas.Printable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/**
 * The base class of the subcommands. It loads the settings, provides the output, and turns Kafka's exceptions into
 * readable errors.
 */
public abstract class CoreCommand implements Callable<Integer> {
    /** What the top-level command gives to its subcommands. */
    public interface Root {
        Output out();

        /** From the options {@code --config} and {@code --set}, and the environment. */
        Settings loadSettings();

        StopSignal stopSignal();
    }

    @Spec
    private CommandSpec spec;

    protected abstract void run(Settings settings) throws IOException;

    /** Whether the command is a client of the embedded brokers, and so reads their {@code client.properties}. */
    protected boolean readsClientFile() {
        return true;
    }

    @Override
    public final Integer call() throws IOException {
        Settings own = root().loadSettings();
        Logging.apply(own);
        Settings settings = readsClientFile() ? ClientFile.applyTo(own) : own;
        try {
            run(settings);
            return 0;
        } catch (KafkaException e) {
            throw explain(e, "Kafka at " + settings.get(Keys.KAFKA_SERVERS));
        } finally {
            out().flush();
        }
    }

    private static CommandException explain(KafkaException failure, String kafka) {
        if (Causes.find(failure, org.apache.kafka.common.errors.TimeoutException.class) != null) {
            return CommandException.failed(kafka
                    + " does not answer; is it running? Set kafka.bootstrap.servers, or data.dir for an embedded one");
        }
        return CommandException.crashed(kafka, failure);
    }

    protected Output out() {
        return root().out();
    }

    /** For a command that ends in good order: Ctrl-C and SIGTERM raise this signal from now on. */
    protected StopSignal stopSignal() {
        return root().stopSignal();
    }

    /** For a long-running command, which must catch SIGHUP before it asks for the {@link #stopSignal}. That would take it for a stop. */
    protected Host newHost(Settings settings, HangUp hangUp, StopSignal stop) {
        return new Host(settings, root()::loadSettings, hangUp, stop);
    }

    protected String name() {
        return spec.name();
    }

    /** Parses an argument. If the parser throws {@link IllegalArgumentException}, that becomes a usage error. */
    public static <T> T argument(String label, String text, Function<String, T> parser) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw CommandException.usage(label + ": " + Printable.quoted(text) + " " + e.getMessage());
        }
    }

    /** As {@link #argument}, for an option that takes a list. */
    protected static Set<String> arguments(String label, List<String> texts, Function<String, String> parser) {
        return texts.stream().map(text -> argument(label, text, parser)).collect(Collectors.toSet());
    }

    /** A file, or standard input for "-". */
    public static InputStream open(String file) throws IOException {
        return file.equals("-") ? System.in : Files.newInputStream(Path.of(file));
    }

    private Root root() {
        return (Root) spec.root().userObject();
    }
}
