package org.glidernet.core.console.live;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.glidernet.core.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/**
 * Finds aircraft and stations by part of a name, ignoring case, hyphens and spaces. Exact matches come first, then
 * names that start with the text.
 */
public final class Search {
    private static final int MOST_HITS = 10;
    private static final int NO_MATCH = 3;

    public record Hits(List<Position> aircraft, List<StationSummary> stations) {}

    private final String wanted;

    public Search(String words) {
        wanted = plain(words);
    }

    public Hits in(LiveState state, long nowMs) {
        Stream<Aircraft> aircraft =
                best(state.fleet.view(fix -> true).aircraft().stream(), this::rankAircraft, one -> one.id());
        Stream<GroundStation> stations = best(state.stations.byName(), one -> rank(one.name()), GroundStation::name);
        return new Hits(
                aircraft.map(Aircraft::fix).toList(),
                stations.map(one -> one.summary(nowMs)).toList());
    }

    private static <T> Stream<T> best(Stream<T> all, ToIntFunction<T> rank, Function<T, String> name) {
        // Another thread can update an aircraft during the sort, so each rank is computed once beforehand.
        return all.map(one -> Map.entry(rank.applyAsInt(one), one))
                .filter(hit -> hit.getKey() < NO_MATCH)
                .sorted(Map.Entry.<Integer, T>comparingByKey().thenComparing(hit -> name.apply(hit.getValue())))
                .limit(MOST_HITS)
                .map(Map.Entry::getValue);
    }

    private int rankAircraft(Aircraft aircraft) {
        Position fix = aircraft.fix();
        String id = fix.getObjectId();
        String address = wanted.contains(":") ? id : id.substring(id.indexOf(':') + 1);
        return Math.min(rank(address), Math.min(rank(fix.getRegistration()), rank(fix.getCompetitionNumber())));
    }

    private int rank(@Nullable String name) {
        String text = name == null ? "" : plain(name);
        if (wanted.isEmpty() || !text.contains(wanted)) {
            return NO_MATCH;
        }
        return text.equals(wanted) ? 0 : text.startsWith(wanted) ? 1 : 2;
    }

    private static String plain(String text) {
        return text.toUpperCase(Locale.ROOT).replace("-", "").replace(" ", "");
    }
}
