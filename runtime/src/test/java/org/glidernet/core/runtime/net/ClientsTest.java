package org.glidernet.core.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.net.WordServer.Client;
import org.junit.jupiter.api.Test;

class ClientsTest {
    private final WordServer server = new WordServer(Map.of("tcp.deny", "Bad*, 192.0.2.0/24"));

    @Test
    void aClientIsBlockedByItsNameOrItsAddress() {
        InetAddress listed = NetUtil.createInetAddressFromIpAddressString("192.0.2.9");
        InetAddress other = NetUtil.createInetAddressFromIpAddressString("203.0.113.9");

        assertThat(server.clients.isDenied("Bad1", other)).isTrue();
        assertThat(server.clients.isDenied("Good", listed)).isTrue();
        assertThat(server.clients.isDenied("Good", other)).isFalse();
        assertThat(Stream.of(listed, other).map(server.clients::isDenied)).containsExactly(true, false);
    }

    @Test
    void aReloadClosesOnlyThoseThatItNoLongerAllows() {
        Client denied = server.connect("sender A");
        Client other = server.connect("sender B");

        server.settings.reload(Settings.of(Map.of("tcp.deny", "A")));

        assertThat(denied.answers()).endsWith("REFUSED");
        assertThat(List.of(denied.isOpen(), other.isOpen())).containsExactly(false, true);
    }

    @Test
    void aFullQuotaTakesOnlyANamesakeOrOneThatIsExempt() {
        server.connect("reader");
        server.connect("sender A");

        assertThat(Stream.of("reader", "sender B", "sender A", "gateway G")
                        .map(login -> server.connect(login).isOpen()))
                .containsExactly(false, false, true, true);
        assertThat(server.quota.taken()).isEqualTo(3);
        assertThat(Stream.of("granted", "full")
                        .map(result -> server.meters.logins(result).count()))
                .containsExactly(4.0, 2.0);
    }

    @Test
    void aClosedConnectionFreesItsPlace() {
        server.connect("reader").channel().close();
        server.connect("sender A").channel().close();

        assertThat(server.quota.taken()).isZero();
        assertThat(server.clients.all()).isEmpty();
    }

    @Test
    void oneThatIsReplacedIsListedUntilItEndsAndLeavesItsSuccessorThePlace() {
        Client old = server.connect("sender A");
        Client reader = server.connect("reader");
        Client successor = server.connect("sender A");
        assertThat(server.clients.all())
                .map(Connection::channel)
                .containsExactly(old.channel(), reader.channel(), successor.channel());

        assertThat(old.isOpenAfter(1)).isFalse();

        assertThat(server.clients.all())
                .map(Connection::channel)
                .containsExactly(reader.channel(), successor.channel());
        assertThat(server.quota.isHeldBy("A")).isTrue();
    }
}
