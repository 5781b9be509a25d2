package org.glidernet.core.cli;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** APRS lines of a winch launch at 23:58:20 and a landing 150 s later, 3.7 km to the north. */
final class SavedFlight {
    static final Instant START = Instant.parse("2026-06-01T23:58:00Z");

    private SavedFlight() {}

    /** Each line starts with its date. The seconds count from {@link #START}. */
    static List<String> lines(String address, int fromS, int toS) {
        return IntStream.range(fromS, toS)
                .mapToObj(second -> {
                    int flownS = Math.max(0, Math.min(150, second - 20));
                    Instant time = START.plusSeconds(second);
                    return String.format(
                            Locale.ROOT,
                            "%s FLR%s>OGFLR,qAS,EPKA:/%sh47%05.2fN/00800.00E'001/%03d/A=%06d id06%2$s",
                            time,
                            address,
                            time.toString().substring(11, 19).replace(":", ""),
                            flownS / 75.0,
                            flownS % 150 == 0 ? 0 : flownS >= 148 ? 30 : 49,
                            1_000 + (flownS <= 30 ? 40 * flownS : 1_500 - 10 * flownS));
                })
                .toList();
    }

    static List<String> undated(List<String> lines) {
        return lines.stream().map(line -> line.substring(line.indexOf(' ') + 1)).toList();
    }
}
