package org.glidernet.core.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.runtime.net.WordServer.Client;
import org.junit.jupiter.api.Test;

class AcceptorTest {
    private final WordServer server =
            new WordServer(Map.of("tcp.max-pending", "2", "tcp.max-per-address", "1", "tcp.proxy-from", "192.0.2.1"));

    @Test
    void theMetricsShowTheCommonLimitsAndThoseOfTheProtocolFromTheStart() {
        assertThat(server.meters.scrape().lines().filter(line -> line.startsWith("ogn_limits_reached_total")))
                .containsExactlyInAnyOrder(
                        "ogn_limits_reached_total{limit=\"pending-logins\"} 0.0",
                        "ogn_limits_reached_total{limit=\"per-address\"} 0.0",
                        "ogn_limits_reached_total{limit=\"message-rate\"} 0.0",
                        "ogn_limits_reached_total{limit=\"kafka-backlog\"} 0.0");
    }

    @Test
    void everyReleasedLabelStays() {
        assertThat(Stream.of(Limit.values()).map(Limit::label))
                .contains(
                        "pending-logins",
                        "per-address",
                        "message-rate",
                        "kafka-backlog",
                        "slow-reader",
                        "login-frame",
                        "bad-frames",
                        "unread-keep-alives",
                        "aprs-line",
                        "filter-terms",
                        "filter-changes",
                        "mqtt-packet",
                        "mqtt-subscriptions");
    }

    @Test
    void theOldestThatHasNotLoggedInMakesRoom() {
        Client loggedIn = server.connect("reader");
        Client oldest = server.connect();
        Client second = server.connect();
        Client third = server.connect();

        assertThat(oldest.answers()).endsWith("pending-logins");
        assertThat(Stream.of(loggedIn, oldest, second, third).map(Client::isOpen))
                .containsExactly(true, false, true, true);
        assertThat(server.reached(Limit.PENDING_LOGINS)).isEqualTo(1);
    }

    @Test
    void anAddressOverItsLimitIsNotGreetedUntilAConnectionCloses() {
        Client first = server.connectFrom("203.0.113.5");

        assertThat(server.connectFrom("203.0.113.5").answers()).containsExactly("per-address");
        first.channel().close();
        assertThat(server.connectFrom("203.0.113.5").answers()).containsExactly("hello 203.0.113.5");
        assertThat(server.reached(Limit.PER_ADDRESS)).isEqualTo(1);
    }

    @Test
    void behindABalancerTheGreetingAndTheLimitWaitForTheClientsAddress() {
        String header = "PROXY TCP4 203.0.113.5 192.0.2.2 40000 8701";
        Client first = server.connectFrom("192.0.2.1");
        assertThat(first.answers()).isEmpty();

        assertThat(first.send(header, "reader").answers()).containsExactly("hello 203.0.113.5", "in");
        assertThat(server.connectFrom("192.0.2.1").send(header, "reader").answers())
                .containsExactly("per-address");
        assertThat(server.clients.all()).hasSize(1);
    }

    @Test
    void aBalancerThatSendsNoHeaderIsClosed() {
        Client client = server.connectFrom("192.0.2.1").send("sender WithNoHeader");

        assertThat(client.answers()).isEmpty();
        assertThat(client.isOpen()).isFalse();
    }
}
