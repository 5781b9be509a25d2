package org.glidernet.core.processors;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.glidernet.core.domain.coverage.CoverageSum;
import org.glidernet.core.domain.coverage.Subtotal;
import org.glidernet.core.domain.coverage.Tally;
import org.glidernet.core.schemas.Topics;

/** Adds up what the pipeline has written to {@code ogn.coverage}. */
final class Tallies {
    private Tallies() {}

    /** Each station's name, receptions and exclusive receptions. */
    static List<String> counts(Map<String, Tally> tallies) {
        return tallies.entrySet().stream()
                .map(one -> one.getKey() + " " + one.getValue().receptions() + " "
                        + one.getValue().exclusiveReceptions())
                .toList();
    }

    static List<Subtotal> subtotalsOf(Driver driver) {
        return driver.records(Topics.COVERAGE).stream()
                .map(record -> Subtotal.read(record.value()))
                .toList();
    }

    static Map<String, Tally> of(List<Subtotal> records) {
        Map<String, CoverageSum> sums = new HashMap<>();
        records.forEach(one -> sums.computeIfAbsent(one.of().station(), name -> new CoverageSum())
                .add(one));
        Map<String, Tally> tallies = new TreeMap<>();
        sums.forEach((name, sum) -> tallies.put(name, sum.total()));
        return tallies;
    }
}
