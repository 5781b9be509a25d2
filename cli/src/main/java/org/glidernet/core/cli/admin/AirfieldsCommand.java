package org.glidernet.core.cli.admin;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.output.Output;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.tables.AirfieldTable;
import org.glidernet.core.runtime.tables.ListSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "airfields",
        description = "Load the list of airfields, or see what it holds.",
        subcommands = {AirfieldsCommand.Import.class, AirfieldsCommand.ListAll.class, AirfieldsCommand.Clear.class})
public final class AirfieldsCommand {
    @Command(name = "import", description = "Replace the list of airfields, all or nothing.")
    static final class Import extends CoreCommand {
        @Parameters(paramLabel = "FILE|URL", description = "The list, as SeeYou's CUP or OurAirports' CSV.")
        private String source;

        @Option(names = "--force", description = "Also if the new list is much shorter than the old.")
        private boolean force;

        @Option(names = "--dry-run", description = "Only show the airfields as they are read. Needs no Kafka.")
        private boolean dryRun;

        @Override
        protected void run(Settings settings) {
            AirfieldList list = new ListSource(source).airfields();
            if (dryRun) {
                print(list, out());
            } else {
                out().line(replace(settings, list, force));
            }
        }
    }

    @Command(name = "list", description = "List the airfields that are loaded.")
    static final class ListAll extends CoreCommand {
        @Override
        protected void run(Settings settings) {
            AirfieldList list = AirfieldTable.read(new KafkaClients(settings));
            print(list, out());
            if (list.cells().isEmpty()) {
                out().say("No list of airfields is loaded.");
            }
        }
    }

    @Command(name = "clear", description = "Remove the list. No landing is then marked as a field landing.")
    static final class Clear extends CoreCommand {
        @Override
        protected void run(Settings settings) {
            out().line(replace(settings, AirfieldList.EMPTY, true));
        }
    }

    private static String replace(Settings settings, AirfieldList list, boolean force) {
        KafkaClients kafka = new KafkaClients(settings);
        TopicSetup.ensure(kafka, settings);
        return AirfieldTable.replace(kafka, list, force).toString();
    }

    private static void print(AirfieldList list, Output out) {
        list.all().stream()
                .sorted(Comparator.comparing(Airfield::name))
                .forEach(one -> out.line(String.format(
                        Locale.ROOT,
                        "%-8s %9.5f %10.5f %6s ft  %s",
                        requireNonNullElse(one.code(), "-"),
                        one.place().latitudeDeg(),
                        one.place().longitudeDeg(),
                        Objects.toString(one.elevationFt(), "-"),
                        one.name())));
    }
}
