package org.glidernet.core.cli.inspect;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.netty.util.NetUtil;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.output.Columns;
import org.glidernet.core.runtime.clients.RollCall;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.AddressRanges;
import org.glidernet.core.runtime.config.ClientFile;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.status.CoreDirectory;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "clients", description = "List who is connected to any process, by APRS, TCP or MQTT.")
public final class ClientsCommand extends CoreCommand {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final List<String> HEADINGS = List.of(
            "NAME",
            "VIA",
            "ROLE",
            "ADDRESS",
            "SINCE",
            "IN/MIN",
            "OUT/MIN",
            "REJECTS",
            "INSTANCE",
            "SOFTWARE",
            "FILTER");
    private static final List<String> FIELDS = List.of(
            "name",
            "via",
            "role",
            "address",
            "since",
            "in_per_minute",
            "out_per_minute",
            "rejects",
            "instance",
            "software",
            "filter");

    enum Via {
        APRS,
        TCP,
        MQTT
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "TEXT|NETWORK",
            description =
                    "Only those with this text in their name, role, software or filter, or with an address such as 192.0.2.7 or 192.0.2.0/24.")
    private @Nullable String wanted;

    @Option(names = "--via", paramLabel = "aprs|tcp|mqtt", description = "Only those that speak this.")
    private @Nullable Via via;

    @Option(names = "--instance", paramLabel = "NAME", description = "Only those of the process with this core.name.")
    private @Nullable String instance;

    @Option(names = "--json", description = "One JSON array.")
    private boolean json;

    @Override
    protected void run(Settings settings) {
        Predicate<ObjectNode> matches =
                wanted == null ? client -> true : argument("NETWORK", wanted, ClientsCommand::matcher);
        KafkaClients kafka = new KafkaClients(settings);
        Set<String> running = CoreDirectory.read(settings).running(Roster.SERVICES, Instant.now());
        RollCall call = RollCall.ask(kafka, running, ClientFile.namesEmbeddedMqtt(settings), PATIENCE);
        List<ObjectNode> clients = call.clients().stream()
                .filter(client -> via == null
                        || via.name().equalsIgnoreCase(client.path("via").asText()))
                .filter(client -> instance == null
                        || instance.equals(client.path("instance").asText()))
                .filter(matches)
                .sorted(Comparator.comparing(client -> client.path("name").asText(), String.CASE_INSENSITIVE_ORDER))
                .toList();
        RecentRejects.addTo(clients, kafka);
        if (json) {
            out().line(JsonNodeFactory.instance.arrayNode().addAll(clients).toString());
        } else {
            Columns.of(Stream.concat(Stream.of(HEADINGS), clients.stream().map(ClientsCommand::cells))
                            .toList())
                    .forEach(out()::line);
            out().flush();
            out().say(
                            running.isEmpty() && clients.isEmpty()
                                    ? "No process that takes clients is running."
                                    : clients.size() + " of " + call.clients().size() + " clients.");
        }
        if (!call.silent().isEmpty()) {
            throw CommandException.failed(
                    "the list is not complete, since no answer came from " + String.join(", ", call.silent()));
        }
    }

    private static Predicate<ObjectNode> matcher(String text) {
        // A filter such as r/47/8/100 has slashes too.
        if (AddressRanges.looksLikeOne(text) && text.matches("[\\p{XDigit}]*[.:][\\p{XDigit}.:*]*(/\\d+)?")) {
            AddressRanges network = AddressRanges.parse(text);
            return client -> client.hasNonNull("address")
                    && network.contains(NetUtil.createInetAddressFromIpAddressString(
                            client.path("address").asText()));
        }
        Pattern words = Pattern.compile(
                Stream.of(text.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
                Pattern.CASE_INSENSITIVE);
        return client -> Stream.of("name", "role", "software", "filter")
                .anyMatch(field -> words.matcher(client.path(field).asText("")).find());
    }

    private static List<String> cells(ObjectNode client) {
        return FIELDS.stream().map(field -> client.path(field).asText("-")).toList();
    }
}
