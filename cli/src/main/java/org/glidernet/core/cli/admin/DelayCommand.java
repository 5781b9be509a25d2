package org.glidernet.core.cli.admin;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.devices.AircraftNames;
import org.glidernet.core.domain.devices.EntryList;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.DelayTable;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.ListSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "delay",
        description = "Hold back the positions of an aircraft, or of a whole contest.",
        subcommands = {DelayCommand.SetDelay.class, DelayCommand.ListDelays.class, DelayCommand.Clear.class})
public final class DelayCommand {
    /** Finds the aircraft whose delays are to change. */
    abstract static class Change extends CoreCommand {
        @Option(
                names = "--file",
                paramLabel = "FILE",
                description = "A spreadsheet of entries, saved as CSV, with registrations or addresses.")
        @Nullable
        String file;

        /** Those of the file, or else those of the name. */
        SortedSet<Integer> chosen(String name, AircraftNames names) {
            if (file == null) {
                Integer address = Addresses.tryParse(name);
                return address != null ? new TreeSet<>(Set.of(address)) : AircraftChoice.all(names, name);
            }
            EntryList entries = new ListSource(file).entries(names);
            entries.misses().forEach(out()::say);
            if (entries.addresses().isEmpty()) {
                throw CommandException.failed("no row of " + file + " is matched"
                        + (names.isEmpty() ? "; registrations need a device list, and none is loaded" : ""));
            }
            return entries.addresses();
        }
    }

    @Command(
            name = "set",
            description = "Set an aircraft's delay, under every address type. It also applies to what is already held.",
            customSynopsis = "ogn-core delay set (AIRCRAFT | --file FILE) DURATION")
    static final class SetDelay extends Change {
        @Parameters(
                arity = "1..4",
                paramLabel = "AIRCRAFT DURATION",
                hideParamSyntax = true,
                description = AircraftChoice.HELP + " Then a time from 1s to 45m.")
        private List<String> words;

        @Override
        protected void run(Settings settings) {
            if ((file == null) == (words.size() == 1)) {
                throw CommandException.usage("give an AIRCRAFT or --file FILE, and then a DURATION such as 10m");
            }
            Duration delay = argument("DURATION", words.get(words.size() - 1), SetDelay::parse);
            KafkaClients kafka = new KafkaClients(settings);
            TopicSetup.ensure(kafka, settings);
            AircraftNames names = new AircraftNames(DeviceTable.listings(kafka));
            SortedSet<Integer> addresses = chosen(String.join(" ", words.subList(0, words.size() - 1)), names);
            kafka.write(addresses.stream()
                    .map(address -> DelayTable.toRecord(address, (int) delay.toSeconds()))
                    .toList());
            addresses.forEach(
                    address -> out().say(names.describe(address) + " is delayed by " + Durations.format(delay) + "."));
        }

        private static Duration parse(String text) {
            Duration delay = Durations.parse(text);
            if (delay.isZero() || delay.toMillisPart() != 0 || delay.compareTo(Delays.LONGEST) > 0) {
                throw new IllegalArgumentException(
                        "is not whole seconds from 1s to " + Durations.format(Delays.LONGEST));
            }
            return delay;
        }
    }

    @Command(name = "list", description = "List the delays that are set.")
    static final class ListDelays extends CoreCommand {
        @Override
        protected void run(Settings settings) {
            KafkaClients kafka = new KafkaClients(settings);
            SortedMap<Integer, Integer> delays = DelayTable.list(kafka);
            AircraftNames names = new AircraftNames(DeviceTable.listings(kafka));
            delays.forEach((address, seconds) -> out().line(
                            (Addresses.hex(address) + "  " + Durations.format(Duration.ofSeconds(seconds)) + "  "
                                            + requireNonNullElse(names.registrationOf(address), ""))
                                    .strip()));
            if (delays.isEmpty()) {
                out().say("No delay is set.");
            }
        }
    }

    @Command(name = "clear", description = "End a delay. What is held is published at once.")
    static final class Clear extends Change {
        @Parameters(arity = "0..3", paramLabel = "AIRCRAFT", description = AircraftChoice.HELP)
        private List<String> words = List.of();

        @Option(names = "--all", description = "Every delay.")
        private boolean all;

        @Override
        protected void run(Settings settings) {
            if (Collections.frequency(List.of(!words.isEmpty(), file != null, all), true) != 1) {
                throw CommandException.usage("give either an AIRCRAFT, --file FILE or --all");
            }
            KafkaClients kafka = new KafkaClients(settings);
            AircraftNames names = new AircraftNames(DeviceTable.listings(kafka));
            SortedSet<Integer> addresses = new TreeSet<>(DelayTable.list(kafka).keySet());
            if (!all) {
                addresses.retainAll(chosen(String.join(" ", words), names));
            }
            kafka.write(addresses.stream()
                    .map(address -> DelayTable.toRecord(address, 0))
                    .toList());
            out().say(
                            addresses.isEmpty()
                                    ? "There was no such delay."
                                    : "Cleared: "
                                            + addresses.stream()
                                                    .map(names::describe)
                                                    .collect(Collectors.joining(", ")));
        }
    }
}
