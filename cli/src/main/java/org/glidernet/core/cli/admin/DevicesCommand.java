package org.glidernet.core.cli.admin;

import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.devices.AircraftNames;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.DeviceList;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.tables.DelayTable;
import org.glidernet.core.runtime.tables.DeviceImport;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.ListSource;
import org.glidernet.core.runtime.tables.LocalOptOut;
import org.glidernet.core.runtime.tables.OptOutReader;
import org.glidernet.core.schemas.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "devices",
        description = "Load the OGN device database, see what it says, or hide an aircraft.",
        subcommands = {
            DevicesCommand.Import.class,
            DevicesCommand.Show.class,
            HideCommands.Hide.class,
            HideCommands.Unhide.class,
            HideCommands.Hidden.class
        })
public final class DevicesCommand {
    @Command(name = "import", description = "Replace the device list, all or nothing.")
    static final class Import extends CoreCommand {
        @Parameters(paramLabel = "FILE|URL", description = "The list, as CSV or JSON.")
        private String source;

        @Option(names = "--force", description = "Also if it shrinks the list by over a tenth.")
        private boolean force;

        @Option(names = "--dry-run", description = "Only show the devices as they are read. Needs no Kafka.")
        private boolean dryRun;

        @Override
        protected void run(Settings settings) {
            DeviceList list = new ListSource(source).devices();
            if (dryRun) {
                list.listings()
                        .forEach((address, listing) ->
                                listing.devices().forEach(device -> out().line(describe(address, device))));
                return;
            }
            KafkaClients kafka = new KafkaClients(settings);
            TopicSetup.ensure(kafka, settings);
            out().line(DeviceImport.run(kafka, list, force, Clock.systemUTC()).toString());
        }
    }

    @Command(name = "show", description = "Say what applies to an aircraft, and why.")
    static final class Show extends CoreCommand {
        @Parameters(arity = "1..3", paramLabel = "AIRCRAFT", description = AircraftChoice.HELP)
        private List<String> words;

        @Override
        protected void run(Settings settings) {
            KafkaClients kafka = new KafkaClients(settings);
            AircraftChoice.all(new AircraftNames(DeviceTable.listings(kafka)), String.join(" ", words))
                    .forEach(address -> show(address, settings, kafka));
        }

        private void show(int address, Settings settings, KafkaClients kafka) {
            DeviceTable devices = DeviceTable.read(kafka);
            Listing listing = devices.listing(address);
            LocalOptOut local = LocalOptOut.list(kafka).get(address);
            out().line(Addresses.hex(address) + ": "
                    + (local != null
                            ? "never published, because the operator hid it at "
                                    + local.since().truncatedTo(ChronoUnit.SECONDS)
                            : verdict(listing, devices.lastChanged() != null, unregistered(settings, kafka))));
            listing.devices().forEach(device -> out().line("  listed as " + describe(address, device)));
            Integer delayS = DelayTable.list(kafka).get(address);
            if (delayS != null) {
                out().line("  delayed by " + Durations.format(Duration.ofSeconds(delayS)));
            }
            out().line("  This holds under every address type. A position with the no-track bit is never published.");
        }

        private static Visibility unregistered(Settings settings, KafkaClients kafka) {
            try (OptOutReader reader = new OptOutReader(settings, kafka)) {
                return reader.optOuts().rules().unregistered();
            }
        }

        private static String verdict(Listing listing, boolean loaded, Visibility unregistered) {
            if (listing.devices().isEmpty()) {
                String why = loaded ? "it is not in the device list" : "no device list has been loaded";
                return switch (unregistered) {
                    case PUBLIC -> "published as heard, because " + why;
                    case ANONYMOUS ->
                        "published under a pseudonym, because " + why + " and privacy.unregistered=anonymous";
                    case HIDDEN -> "never published, because " + why + " and privacy.unregistered=hide";
                };
            }
            return switch (listing.visibility()) {
                case HIDDEN -> "never published, because its owner chose tracked=N";
                case ANONYMOUS ->
                    "published under a pseudonym, with no comment and no details, because its owner chose identified=N";
                case PUBLIC ->
                    "published with its details (never under a random address), because its owner chose tracked=Y and identified=Y";
            };
        }
    }

    private static String describe(int address, Device device) {
        return device.type() + " " + Addresses.hex(address)
                + " tracked=" + (device.tracked() ? "Y" : "N")
                + " identified=" + (device.identified() ? "Y" : "N")
                + field("registration", device.registration())
                + field("cn", device.competitionNumber())
                + field("model", device.model());
    }

    private static String field(String name, @Nullable String value) {
        return value == null ? "" : " " + name + "=" + Printable.quoted(value);
    }
}
