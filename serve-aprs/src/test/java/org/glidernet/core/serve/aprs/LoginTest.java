package org.glidernet.core.serve.aprs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.glidernet.core.runtime.net.Limit;
import org.glidernet.core.schemas.CoreStatus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoginTest {
    private static final String STAMP =
            "# aprsc ogn-core-[a-z0-9.-]+ 1 Jun 2026 12:00:00 GMT CORE1 \\d+\\.\\d+\\.\\d+\\.\\d+:\\d+";

    private final Wire wire = new Wire();

    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\n", "\r"})
    void theBannerComesFirstAndAnyLineEndWillDo(String end) {
        Wire.Client client = wire.connect(Port.FILTER);
        assertThat(client.lines()).singleElement().asString().startsWith("# aprsc ogn-core-");

        client.sendRaw("# hello" + end + end + "user TestRx1 pa").sendRaw("ss 6059 vers x filter x/1 t/p" + end);

        assertThat(client.lines())
                .containsExactly("# Parse errors on filter spec: 'x/1'", "# logresp TestRx1 verified, server CORE1");
    }

    @Test
    void theThirdFailureClosesTheConnection() {
        Wire.Client client = wire.connect(Port.FULL).send("user", "user a_b");
        assertThat(client.channel.isOpen()).isTrue();

        client.send("user pass", Wire.login("Rx1"));

        assertThat(client.channel.isOpen()).isFalse();
        assertThat(wire.ports.clients().all()).isEmpty();
    }

    @Test
    void aLoginMayBeLongButNotEndless() {
        wire.reader(Port.FILTER, "App", "b/FLRDD0001 ".repeat(600));
        Wire.Client endless = wire.connect(Port.FILTER).sendRaw("x".repeat(8_193));

        assertThat(endless.channel.isOpen()).isFalse();
        assertThat(wire.reached(Limit.APRS_LINE)).isEqualTo(1);
    }

    @Test
    void aClientHasThirtySecondsToLogInAndMayThenBeSilentForTwoDays() {
        Wire.Client late = wire.connect(Port.FULL);
        Wire.Client silent = wire.reader(Port.FULL, "App", "");
        late.pass(Duration.ofSeconds(29));
        silent.pass(Duration.ofHours(47));
        assertThat(List.of(late, silent)).allMatch(client -> client.channel.isOpen());

        late.pass(Duration.ofSeconds(1));
        silent.pass(Duration.ofHours(1));
        assertThat(List.of(late, silent)).noneMatch(client -> client.channel.isOpen());
    }

    @Test
    void aCommentComesAfterFourQuietSecondsAndEveryTwentyInAnyCase() {
        Wire.Client client = wire.reader(Port.FULL, "App", "");
        client.pass(Duration.ofMillis(3_999));
        assertThat(client.lines()).isEmpty();
        client.pass(Duration.ofMillis(1));
        assertThat(client.lines()).singleElement().asString().matches(STAMP);

        for (int second = 0; second < 20; second++) {
            wire.publish("A>X:>" + second);
            client.pass(Duration.ofSeconds(1));
        }
        assertThat(client.lines()).hasSize(21).last().asString().matches(STAMP);
    }

    @Test
    void aVerifiedLoginReplacesItsNamesakeWithoutLosingWhatThatHadSent() {
        List<Wire.Client> others = List.of(wire.reader(Port.FULL, "Rx1", ""), wire.uploader(Port.FULL, "RX1"));
        Wire.Client old = wire.uploader(Port.FULL, "Rx1");
        wire.uploader(Port.FILTER, "Rx1");
        old.pass(Duration.ZERO);

        old.send("A>X:>on its way");
        old.pass(Duration.ofSeconds(2));
        wire.pump();

        assertThat(old.channel.isOpen()).isFalse();
        assertThat(others).allSatisfy(other -> assertThat(other.lines()).containsExactly("A>X,qAS,Rx1:>on its way"));
        assertThat(wire.ports.logins().isVerified("Rx1")).isTrue();
    }

    @Test
    void theAllowListLimitsUploadsAndTheDenyListKeepsOut() {
        Wire guarded = new Wire("tcp.allow=Rx*", "tcp.deny=Rx9,192.0.2.0/24");
        guarded.uploader(Port.FILTER, "Rx1");
        Wire.Client stranger = guarded.connect(Port.FILTER).send(Wire.login("Other"), "A>X:>a");

        assertThat(stranger.lines()).endsWith("# logresp Other unverified, server CORE1");
        assertThat(guarded.drops()).containsExactly("station:Other not-allowed");
        for (Wire.Client denied : List.of(
                guarded.connect(Port.FULL).send(Wire.login("Rx9")),
                guarded.connect(Port.FULL, "192.0.2.1").send(Wire.login("Rx2")))) {
            assertThat(denied.lines()).endsWith("# Login by user not allowed");
            assertThat(denied.channel.isOpen()).isFalse();
        }
    }

    @Test
    void readersAndUploadersHaveLimitsOfTheirOwnAndAGatewayHasNone() {
        Wire small = new Wire("tcp.max-connections=1", "serve.aprs.max-readers=1", "serve.aprs.gateways=Gate");
        Wire.Client reader = small.reader(Port.FULL, "App", "");
        small.uploader(Port.FULL, "Rx1");

        assertThat(small.connect(Port.FULL).send("user App").lines()).endsWith("# Server full");
        assertThat(small.connect(Port.FULL).send(Wire.login("Rx2")).lines()).endsWith("# Server full");
        small.uploader(Port.FULL, "Gate");
        assertThat(small.meters.counts(null))
                .extracting(CoreStatus.Counts::aprsReaders, CoreStatus.Counts::aprsUploaders)
                .containsExactly(1L, 2L);
        reader.channel.close();
        small.reader(Port.FULL, "App", "");
    }

    @Test
    void connectionsAreLimitedByTheAddressThatABalancerGives() {
        Wire behind = new Wire("tcp.proxy-from=127.0.0.1", "tcp.max-per-address=1");
        Function<String, List<String>> from = address -> behind.connect(Port.FULL)
                .send("PROXY TCP4 " + address + " 127.0.0.1 1 2", "user App")
                .lines();

        assertThat(from.apply("192.0.2.1")).hasSize(2);
        assertThat(from.apply("192.0.2.1")).containsExactly("# Server full");
        assertThat(from.apply("192.0.2.2")).hasSize(2);
    }

    @Test
    void idleSocketsMakeRoomForNewOnes() {
        Wire small = new Wire("tcp.max-pending=1");
        Wire.Client idle = small.connect(Port.FULL);
        small.uploader(Port.FULL, "Rx1");

        assertThat(idle.lines()).endsWith("# Server full");
    }

    @Test
    void theStatusPageHasNoAddressOfAClientOrOfAnOptedOutDevice() throws IOException {
        wire.optOut(0xDD0002);
        wire.connect(Port.FILTER, "192.0.2.1")
                .send(Wire.login("Rx1") + " filter b/FLRDD0002")
                .pass(Duration.ofSeconds(3));
        wire.uploader(Port.FILTER, "OGNDD0002");
        wire.uploader(Port.FILTER, "OGNDD0003").send("OGNDD0003>X:/120000h4730.00N/00815.00E' id47DD0003");

        byte[] page = new StatusPage(wire.ports, wire.settings, Wire.NOON).render(wire.optOuts.rules());

        JsonNode clients = new ObjectMapper().readTree(page).get("clients");
        assertThat(clients.findValuesAsText("username")).containsExactly("Rx1");
        assertThat(clients.findValuesAsText("since_last_read")).containsExactly("3");
        assertThat(new String(page, UTF_8)).contains("since_connect").doesNotContain("192.0.2.1", "DD000");
    }
}
