package org.glidernet.core.cli.admin;

import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Collectors;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.devices.AircraftNames;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Printable;

/** Turns the name of an aircraft on the command line into addresses, or says which it could have meant. */
final class AircraftChoice {
    static final String HELP = "An address such as DD0001 or flarm:DD0001, or a registration such as D-1234.";

    private AircraftChoice() {}

    /** Every address of that name, and at least one. */
    static SortedSet<Integer> all(AircraftNames names, String name) {
        SortedSet<Integer> found = names.find(name);
        if (found.isEmpty()) {
            List<Integer> similar = names.similarTo(name);
            throw CommandException.usage(
                    Printable.quoted(name) + " is not an aircraft's address (such as DD0001 or flarm:DD0001), and "
                            + (names.isEmpty()
                                    ? "no device list is loaded to find a registration in"
                                    : "the device list has no such registration")
                            + (similar.isEmpty() ? "" : "; similar are " + describe(names, similar)));
        }
        return found;
    }

    /** As {@link #all}, but refuses a name that fits several addresses. */
    static SortedSet<Integer> one(AircraftNames names, String name) {
        SortedSet<Integer> found = all(names, name);
        if (found.size() > 1) {
            throw CommandException.usage(Printable.quoted(name) + " can mean " + describe(names, found)
                    + "; give one as address:" + Addresses.hex(found.first()) + ", or add --all");
        }
        return found;
    }

    private static String describe(AircraftNames names, Collection<Integer> addresses) {
        return addresses.stream().map(names::describe).collect(Collectors.joining(", "));
    }
}
