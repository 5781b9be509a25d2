package org.glidernet.core.domain.aprs.filter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.glidernet.core.domain.aprs.AprsLine;

/** The input is a filter and then lines. Nothing throws, and the index finds every line that the filter passes. */
public final class FilterFuzzer {
    private FilterFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String[] lines = new String(input, ISO_8859_1).split("\n", -1);
        Filter filter = new Filter(lines[0], "Rx1");
        assertThat(new Filter(String.join(" ", filter.words()), "Rx1").words()).isEqualTo(filter.words());
        LastPlaces places = new LastPlaces();
        Stream.of(lines).skip(1).map(AprsLine::parse).filter(Objects::nonNull).forEach(line -> {
            if (line.content().place() != null) {
                filter.move(line.subject(), line.content().place());
            }
            passes(filter, places.locate(line, 0));
        });
    }

    /** Also checks that the index would have found the filter. */
    static boolean passes(Filter filter, LocatedLine located) {
        boolean passes = filter.passes(located);
        assertThat(!passes || sharesAKey(filter, located))
                .as("%s is indexed for %s", filter.words(), located)
                .isTrue();
        return passes;
    }

    static boolean sharesAKey(Filter filter, LocatedLine located) {
        Set<Long> keys = new HashSet<>();
        located.keys(
                LongStream.of(filter.keys()).mapToInt(key -> 1 << (key >>> 60)).reduce(0, (a, b) -> a | b), keys::add);
        return LongStream.of(filter.keys()).anyMatch(keys::contains);
    }
}
