package org.glidernet.core.console.health;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.glidernet.core.domain.health.HealthTokens;
import org.glidernet.core.schemas.avro.Station;
import org.jspecify.annotations.Nullable;

/** A station's newest health figures, and those of the last day. Not thread-safe. */
public final class HealthLog {
    private static final Duration STEP = Duration.ofMinutes(15);
    private static final int STEPS = 96;
    // A figure that a station has stopped reporting is dropped once it is this much older than its others.
    private static final Duration OUTDATED_AFTER = Duration.ofHours(1);
    private static final List<String> CHARTED = List.of(
            "cpu_load",
            "memory_free_mb",
            "temperature_c",
            "clock_offset_ms",
            "noise_db",
            "frequency_error_ppm",
            "voltage_v");

    /** For each field, the last value in each step of {@code stepS} seconds from {@code start}, or null. */
    public record Series(Instant start, long stepS, Map<String, List<@Nullable Float>> values) {}

    // A ring of steps, each with a value for every charted field. Many stations report none, so it starts empty.
    private float[] values = new float[0];
    private long newestStep;
    // For each field, the newest message that gave it. Some stations send other text between their statuses.
    private final @Nullable Station[] sources = new Station[HealthTokens.FIELDS.size()];

    public void add(Station message, long atMs) {
        boolean hasFigures = false;
        for (int i = 0; i < sources.length; i++) {
            if (message.get(HealthTokens.FIELDS.get(i).pos()) != null) {
                hasFigures = true;
                // By the time of ingest, because the station's own clock may be what is wrong.
                Station known = sources[i];
                sources[i] = known != null && known.getReceivedAt().isAfter(message.getReceivedAt()) ? known : message;
            }
        }
        if (!hasFigures) {
            return;
        }
        long step = atMs / STEP.toMillis();
        advanceTo(step);
        for (int i = 0; i < CHARTED.size() && step > newestStep - STEPS; i++) {
            if (message.get(CHARTED.get(i)) instanceof Double value) {
                values[slot(step) + i] = value.floatValue();
            }
        }
    }

    private void advanceTo(long step) {
        if (values.length == 0) {
            values = new float[STEPS * CHARTED.size()];
        }
        for (long next = Math.max(newestStep + 1, step - STEPS + 1); next <= step; next++) {
            Arrays.fill(values, slot(next), slot(next) + CHARTED.size(), Float.NaN);
        }
        newestStep = Math.max(newestStep, step);
    }

    private static int slot(long step) {
        return Math.floorMod(step, STEPS) * CHARTED.size();
    }

    /** The messages that its figures come from. */
    public Stream<Station> sources() {
        return Arrays.stream(sources).filter(Objects::nonNull);
    }

    /** A row with just the newest value of each figure, and the time of the newest of all. Null if there is none. */
    public @Nullable Station newest() {
        Station last =
                sources().max(Comparator.comparing(Station::getReceivedAt)).orElse(null);
        if (last == null) {
            return null;
        }
        Station merged = new Station();
        merged.setTime(last.getTime());
        for (int i = 0; i < sources.length; i++) {
            Station source = sources[i];
            if (source != null && source.getReceivedAt().plus(OUTDATED_AFTER).isAfter(last.getReceivedAt())) {
                int field = HealthTokens.FIELDS.get(i).pos();
                merged.put(field, source.get(field));
            }
        }
        return merged;
    }

    /** It ends with the step that is under way. */
    public Series series(long nowMs) {
        long first = nowMs / STEP.toMillis() - STEPS + 1;
        Map<String, List<@Nullable Float>> columns = new LinkedHashMap<>();
        for (int i = 0; i < CHARTED.size(); i++) {
            List<@Nullable Float> column = new ArrayList<>();
            for (long step = first; step < first + STEPS; step++) {
                float value = step <= newestStep && step > newestStep - STEPS ? values[slot(step) + i] : Float.NaN;
                column.add(Float.isNaN(value) ? null : value);
            }
            columns.put(CHARTED.get(i), column);
        }
        return new Series(Instant.ofEpochMilli(first * STEP.toMillis()), STEP.toSeconds(), columns);
    }
}
