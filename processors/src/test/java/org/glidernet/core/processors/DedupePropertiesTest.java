package org.glidernet.core.processors;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.glidernet.core.domain.dedupe.Seen;
import org.glidernet.core.domain.dedupe.SeenCopies;
import org.glidernet.core.domain.dedupe.SeenFixes;

class DedupePropertiesTest {
    /** The value goes through its stored form at each step, as it does across a restart. */
    @Property(seed = "11", tries = 60)
    void theBitmapAgreesWithASetOfAllFixesAndStaysSmall(@ForAll long seed) {
        Random random = new Random(seed);
        Set<Long> model = new HashSet<>();
        byte[] stored = null;
        long now = 0;
        for (int step = 0; step < 1_500; step++) {
            now += random.nextInt(100) == 0 ? random.nextInt(6_000) : random.nextInt(3);
            long time = now + (random.nextInt(4) == 0 ? random.nextInt(3_901) - 3_600 : -random.nextInt(10));
            Flight flight = Flight.GLIDER.at(time);
            SeenCopies seen = stored == null ? new SeenFixes() : (SeenCopies) Seen.read("flarm:DD0001", stored);

            assertThat(seen.add(flight.message(), flight.time()) == Seen.Copy.FIRST)
                    .isEqualTo(model.add(time));
            stored = seen.toBytes();
            assertThat(stored.length).isLessThan(720);
        }
    }

    @Property(seed = "12", tries = 10)
    void shuffledCopiesComeOutOnceEachByTheirFirstPath(@ForAll long seed) {
        Random random = new Random(seed);
        Map<String, String> firstPaths = new LinkedHashMap<>();
        int resends = 0;
        try (Driver pipeline = new Driver()) {
            for (int i = 0; i < 400; i++) {
                Flight copy = Flight.of(2, random.nextInt(5))
                        .at(-random.nextInt(60))
                        .moved(random.nextInt(400))
                        .via("RX" + random.nextInt(3));
                resends +=
                        copy.station().equals(firstPaths.putIfAbsent(copy.id().key() + copy.time(), copy.station()))
                                ? 1
                                : 0;
                pipeline.receive(copy);
            }

            assertThat(pipeline.positions().stream()
                            .map(row ->
                                    Map.entry(row.getObjectId() + row.getTime().getEpochSecond(), row.getReceiver())))
                    .containsExactlyElementsOf(firstPaths.entrySet());
            assertThat(pipeline.meters.duplicates("same-path").count()).isEqualTo(resends);
            assertThat(pipeline.meters.duplicates("other-path").count()).isEqualTo(400 - resends - firstPaths.size());
        }
    }
}
