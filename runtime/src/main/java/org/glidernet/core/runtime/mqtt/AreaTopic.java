package org.glidernet.core.runtime.mqtt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.glidernet.core.domain.geo.Box;
import org.glidernet.core.domain.geo.Geohash;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.jspecify.annotations.Nullable;

/**
 * The topic {@code area/<g1>/<g2>/<g3>/<g4>/<Object ID>}, on which a position is published by its place.
 *
 * @param cell see {@link Geohash}
 */
public record AreaTopic(int cell, String object) {
    public static final String ROOT = "area";

    // Few enough to subscribe to at once, and to change whenever a map moves.
    private static final int MOST_FILTERS_FOR_A_BOX = 64;

    /** For a message of the feed. Null if it has no place, as a station's status has none. */
    public static @Nullable AreaTopic of(Message message) {
        Coordinates place = Messages.placeOf(message);
        return place == null
                ? null
                : new AreaTopic(Geohash.cellOf(place), message.source().key());
    }

    public String name() {
        StringBuilder name = new StringBuilder(ROOT).append('/');
        for (int i = 0; i < Geohash.LENGTH; i++) {
            name.append(Geohash.characterOf(cell, i)).append('/');
        }
        return name.append(object).toString();
    }

    /** Topic filters for these Object IDs, or for all if there are none. They cover the box and some room around it. */
    public static List<String> filters(Box box, Collection<String> objects) {
        List<String> filters = new ArrayList<>();
        for (String start : Geohash.covering(box, Math.max(1, MOST_FILTERS_FOR_A_BOX / Math.max(1, objects.size())))) {
            String levels = ROOT + "/"
                    + start.chars().mapToObj(level -> (char) level + "/").collect(Collectors.joining());
            if (objects.isEmpty()) {
                filters.add(levels + "#");
            }
            objects.forEach(object -> filters.add(levels + "+/".repeat(Geohash.LENGTH - start.length()) + object));
        }
        return filters;
    }
}
