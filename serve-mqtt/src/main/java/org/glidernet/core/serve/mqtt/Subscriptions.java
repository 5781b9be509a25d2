package org.glidernet.core.serve.mqtt;

import static java.util.Objects.requireNonNullElse;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.glidernet.core.runtime.fanout.Outlet;
import org.glidernet.core.runtime.mqtt.AreaTopic;

/** One client's topic filters, which it keeps listed in the fan-out. A packet that several of them match is sent once. */
final class Subscriptions {
    static final int MOST = 256;

    private enum Share {
        NONE,
        SOME,
        ALL
    }

    private final Outlet<Packet> outlet;
    private final AtomicIntegerArray demand;
    private final Dialect dialect;
    private final Map<String, TopicFilter> filters = new HashMap<>();
    private final Map<Topic, Share> shares = new EnumMap<>(Topic.class);
    private Set<AreaPattern> patterns = Set.of();
    private List<AreaPattern.Shape> shapes = List.of();
    private long[] keys = {};
    private volatile List<String> texts = List.of();

    Subscriptions(Outlet<Packet> outlet, AtomicIntegerArray demand, Dialect dialect) {
        this.outlet = outlet;
        this.demand = demand;
        this.dialect = dialect;
        outlet.receive(this::wants);
    }

    /** Returns false if there is no room for it. Changes take effect with {@link #apply}. */
    boolean add(String text, TopicFilter filter) {
        boolean fits = filters.size() < MOST || filters.containsKey(text);
        if (fits) {
            filters.put(text, filter);
        }
        return fits;
    }

    /** Returns whether there was such a filter. */
    boolean remove(String text) {
        return filters.remove(text) != null;
    }

    void clear() {
        filters.clear();
        apply();
    }

    /** The topic filters, as of the last {@link #apply}. Any thread may ask. */
    String text() {
        return texts.stream().sorted().collect(Collectors.joining(" "));
    }

    void apply() {
        texts = List.copyOf(filters.keySet());
        patterns = filters.values().stream()
                .map(TopicFilter::areas)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        shapes = patterns.stream().map(AreaPattern::shape).distinct().toList();
        LongStream.Builder newKeys = LongStream.builder();
        take(Topic.FEED, allIf(TopicFilter::feed), newKeys);
        take(Topic.EVENTS, allIf(TopicFilter::events), newKeys);
        take(Topic.FLIGHTS, allIf(TopicFilter::flights), newKeys);
        take(
                Topic.AREA,
                patterns.contains(AreaPattern.ANY) ? Share.ALL : patterns.isEmpty() ? Share.NONE : Share.SOME,
                newKeys);

        long[] oldKeys = keys;
        keys = newKeys.build().toArray();
        LongStream.of(keys).forEach(outlet::list);
        LongStream.of(oldKeys).forEach(outlet::unlist);
    }

    private Share allIf(Predicate<TopicFilter> matches) {
        return filters.values().stream().anyMatch(matches) ? Share.ALL : Share.NONE;
    }

    private void take(Topic topic, Share share, LongStream.Builder newKeys) {
        int stream = topic.stream(dialect.isMqtt5());
        Share old = requireNonNullElse(shares.put(topic, share), Share.NONE);
        demand.addAndGet(stream, (share == Share.NONE ? 0 : 1) - (old == Share.NONE ? 0 : 1));
        // A client that limits the size of packets cannot share a buffer, which may hold one that is too large for it.
        boolean sharesBuffer = share == Share.ALL && dialect.largestPacket() >= Packet.LARGEST_BYTES;
        outlet.receiveAll(stream, sharesBuffer);
        if (share == Share.SOME) {
            patterns.forEach(pattern -> newKeys.add(pattern.key(stream)));
        } else if (share == Share.ALL && !sharesBuffer) {
            newKeys.add(AreaPattern.ANY.key(stream));
        }
    }

    private boolean wants(Packet packet) {
        // A packet that is too large is left out [MQTT-3.1.2-25].
        if (packet.bytes().length > dialect.largestPacket()) {
            return false;
        }
        AreaTopic area = packet.area();
        if (area == null) {
            return takesAll(Topic.FEED, packet) || takesAll(Topic.EVENTS, packet) || takesAll(Topic.FLIGHTS, packet);
        }
        if (packet.stream() == Topic.AREA.stream(dialect.isMqtt5())) {
            for (AreaPattern.Shape shape : shapes) {
                if (patterns.contains(shape.matching(area))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean takesAll(Topic topic, Packet packet) {
        return packet.stream() == topic.stream(dialect.isMqtt5()) && shares.get(topic) == Share.ALL;
    }
}
