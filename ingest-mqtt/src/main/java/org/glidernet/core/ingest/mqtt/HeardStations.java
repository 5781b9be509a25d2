package org.glidernet.core.ingest.mqtt;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.clients.Roster;

/** The stations that have lately published through the broker. It does not tell us who is connected. Thread-safe. */
final class HeardStations implements Roster.Server {
    private static final Duration LISTED_FOR = Duration.ofMinutes(10);
    private static final int MOST = 20_000;

    private static final class Heard {
        final long firstMs;
        long lastMs;
        long messages;

        Heard(long firstMs) {
            this.firstMs = firstMs;
        }
    }

    private final Clock clock;
    // The one that has been silent longest comes first.
    private final Map<String, Heard> byName = new LinkedHashMap<>(16, 0.75f, true);

    HeardStations(Clock clock) {
        this.clock = clock;
    }

    synchronized void add(String name, long nowMs) {
        Heard heard = byName.computeIfAbsent(name, first -> new Heard(nowMs));
        heard.lastMs = nowMs;
        heard.messages++;
        if (byName.size() > MOST) {
            byName.remove(byName.keySet().iterator().next());
        }
    }

    @Override
    public synchronized List<Client> clients() {
        long oldestMs = clock.millis() - LISTED_FOR.toMillis();
        byName.values().removeIf(heard -> heard.lastMs < oldestMs);
        return byName.entrySet().stream()
                .map(station -> new Client(
                        station.getKey(),
                        "mqtt",
                        Client.Role.STATION,
                        null,
                        null,
                        Instant.ofEpochMilli(station.getValue().firstMs),
                        null,
                        station.getValue().messages,
                        0))
                .toList();
    }
}
