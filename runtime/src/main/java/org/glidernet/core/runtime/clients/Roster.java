package org.glidernet.core.runtime.clients;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.glidernet.core.runtime.tables.BlockTable;
import org.jspecify.annotations.Nullable;

/** The clients of all of a process's servers, and the blocks that those apply. Thread-safe. */
public final class Roster {
    /** The services that have clients. */
    public static final Set<String> SERVICES = Set.of("ingest-tcp", "ingest-mqtt", "serve-aprs", "serve-mqtt");

    static final Duration SAMPLE_EVERY = Duration.ofSeconds(30);
    private static final int LONGEST_TEXT = 500;

    /** The clients of one server. */
    public interface Server {
        List<Client> clients();

        /** Closes each client whose login would now be refused. */
        default void closeRefused() {}
    }

    private record Login(String name, String via, Instant since) {
        static Login of(Client client) {
            return new Login(client.name(), client.via(), client.since());
        }
    }

    private record Sample(Instant at, long messagesIn, long messagesOut) {}

    private final Clock clock;
    private final List<Server> servers = new CopyOnWriteArrayList<>();
    private volatile BlockTable blocks = BlockTable.EMPTY;
    private volatile boolean hasBroker;
    // Guarded by this. A rate is taken since the earlier of the last two samples.
    private Map<Login, Sample> earlier = Map.of();
    private Map<Login, Sample> latest = Map.of();

    public Roster(Clock clock) {
        this.clock = clock;
    }

    public void add(Server server) {
        servers.add(server);
    }

    /** For the embedded MQTT broker. */
    public void addBroker(Server broker) {
        hasBroker = true;
        add(broker);
    }

    public boolean hasBroker() {
        return hasBroker;
    }

    public Instant now() {
        return clock.instant();
    }

    public boolean isBlocked(String name, InetAddress address) {
        return blocks.refuses(name, address, clock.millis());
    }

    public void setBlocks(BlockTable table) {
        blocks = table;
        servers.forEach(Server::closeRefused);
    }

    private Stream<Client> clients() {
        return servers.stream().flatMap(server -> server.clients().stream());
    }

    synchronized void sample() {
        Map<Login, Sample> samples = new HashMap<>();
        Instant now = now();
        clients()
                .forEach(client ->
                        samples.put(Login.of(client), new Sample(now, client.messagesIn(), client.messagesOut())));
        earlier = latest;
        latest = samples;
    }

    /** Each client with the fields that the command {@code clients} prints. */
    synchronized List<ObjectNode> rows(String instance) {
        return clients().map(client -> rowOf(client, instance)).toList();
    }

    private ObjectNode rowOf(Client client, String instance) {
        Sample from = earlier.getOrDefault(Login.of(client), new Sample(client.since(), 0, 0));
        double minutes = Math.max(1_000, Duration.between(from.at(), now()).toMillis()) / 60_000.0;
        return JsonNodeFactory.instance
                .objectNode()
                .put("name", cut(client.name()))
                .put("via", client.via())
                .put("role", client.role().name().toLowerCase(Locale.ROOT))
                .put("address", client.address() == null ? null : NetUtil.toAddressString(client.address()))
                .put("software", cut(client.software()))
                .put("since", client.since().truncatedTo(ChronoUnit.SECONDS).toString())
                .put("filter", cut(client.filter()))
                .put("in_per_minute", Math.round(Math.max(0, client.messagesIn() - from.messagesIn()) / minutes))
                .put("out_per_minute", Math.round(Math.max(0, client.messagesOut() - from.messagesOut()) / minutes))
                .put("instance", instance);
    }

    private static @Nullable String cut(@Nullable String text) {
        return text == null || text.isEmpty() ? null : text.substring(0, Math.min(text.length(), LONGEST_TEXT));
    }
}
