package org.glidernet.core.cli.admin;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.devices.AircraftNames;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.LocalOptOut;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommands of {@code devices} for local opt-outs. */
final class HideCommands {
    private HideCommands() {}

    /** Finds the aircraft that is named, for a change to its local opt-out. */
    abstract static class Change extends CoreCommand {
        // A registration with a space comes as several arguments.
        @Parameters(arity = "1..3", paramLabel = "AIRCRAFT", description = AircraftChoice.HELP)
        private List<String> words;

        @Option(
                names = "--all",
                description = "Every address that has this registration, as for an aircraft with two devices.")
        private boolean all;

        abstract void change(int address, boolean isHidden, AircraftNames names, KafkaClients kafka);

        @Override
        protected final void run(Settings settings) {
            KafkaClients kafka = new KafkaClients(settings);
            TopicSetup.ensure(kafka, settings);
            Map<Integer, LocalOptOut> hidden = LocalOptOut.list(kafka);
            AircraftNames names = new AircraftNames(DeviceTable.listings(kafka));
            hidden.forEach((address, optOut) -> names.alsoCall(address, optOut.registration()));
            String name = String.join(" ", words);
            for (int address : all ? AircraftChoice.all(names, name) : AircraftChoice.one(names, name)) {
                change(address, hidden.containsKey(address), names, kafka);
            }
        }
    }

    @Command(
            name = "hide",
            description =
                    "Treat an aircraft as not tracked, whatever the list says. This also erases it from the archive.")
    static final class Hide extends Change {
        @Override
        void change(int address, boolean isHidden, AircraftNames names, KafkaClients kafka) {
            if (isHidden) {
                out().say(names.describe(address) + " was hidden already.");
                return;
            }
            kafka.write(new LocalOptOut(Instant.now(), names.registrationOf(address)).toRecord(address));
            out().say(names.describe(address) + " is now hidden"
                    + (names.isListed(address) ? "" : ", though it is not in the device list")
                    + ". To undo that: ogn-core devices unhide " + Addresses.hex(address));
        }
    }

    @Command(name = "unhide", description = "Undo hide. What the device list says then applies again.")
    static final class Unhide extends Change {
        @Override
        void change(int address, boolean isHidden, AircraftNames names, KafkaClients kafka) {
            if (isHidden) {
                kafka.write(LocalOptOut.undoing(address));
            }
            out().say(names.describe(address)
                    + (isHidden ? " is no longer hidden here, so the device list decides." : " has no local opt-out."));
        }
    }

    @Command(name = "hidden", description = "List the aircraft that were hidden with hide.")
    static final class Hidden extends CoreCommand {
        @Override
        protected void run(Settings settings) {
            SortedMap<Integer, LocalOptOut> hidden = LocalOptOut.list(new KafkaClients(settings));
            hidden.forEach((address, optOut) -> out().line((Addresses.hex(address) + "  since "
                            + optOut.since().truncatedTo(ChronoUnit.SECONDS) + "  "
                            + requireNonNullElse(optOut.registration(), ""))
                    .strip()));
            if (hidden.isEmpty()) {
                out().say("No aircraft has a local opt-out.");
            }
        }
    }
}
