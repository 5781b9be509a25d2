package org.glidernet.core.domain.aprs.filter;

import java.util.List;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.Content;
import org.jspecify.annotations.Nullable;

/** The places in a line where a filter can look for a name. */
enum NameField {
    SOURCE,
    DESTINATION,
    USED_HOP,
    ENTRY,
    OBJECT,
    ADDRESSEE;

    static final List<NameField> ALL = List.of(values());

    List<String> namesIn(AprsLine line) {
        Content content = line.content();
        return switch (this) {
            case SOURCE ->
                content.innerSource() == null ? List.of(line.source()) : List.of(line.source(), content.innerSource());
            case DESTINATION -> List.of(line.destination());
            case USED_HOP -> usedHops(line.hops());
            case ENTRY -> listOf(line.entry());
            case OBJECT -> listOf(content.name());
            case ADDRESSEE -> listOf(content.is('m') ? content.addressee() : null);
        };
    }

    /** The hops up to the last that has a star. Those after it were asked for, but not used. */
    private static List<String> usedHops(List<String> hops) {
        int end = hops.size();
        while (end > 0 && !hops.get(end - 1).endsWith("*")) {
            end--;
        }
        return end == 0
                ? List.of()
                : hops.subList(0, end).stream().map(hop -> hop.replace("*", "")).toList();
    }

    private static List<String> listOf(@Nullable String name) {
        return name == null ? List.of() : List.of(name);
    }
}
