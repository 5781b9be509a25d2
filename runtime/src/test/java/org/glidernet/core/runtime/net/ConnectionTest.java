package org.glidernet.core.runtime.net;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.runtime.net.WordServer.Client;
import org.junit.jupiter.api.Test;

class ConnectionTest {
    private final WordServer server = new WordServer(Map.of());

    @Test
    void onlyALoginLiftsTheTimeToLogIn() {
        Client mute = server.connect();

        assertThat(mute.isOpenAfter(9)).isTrue();
        assertThat(mute.isOpenAfter(1)).isFalse();
        assertThat(server.connect("reader").isOpenAfter(10)).isTrue();
    }

    @Test
    void silenceCountsFromTheLastMessage() {
        Client client = server.connect("reader");
        assertThat(client.isOpenAfter(59)).isTrue();

        assertThat(client.send("a").isOpenAfter(59)).isTrue();
        assertThat(client.isOpenAfter(1)).isFalse();
    }

    @Test
    void whileKafkaIsBehindASenderIsPausedAndExcusedButAReaderIsNeither() {
        server.sink.full = true;
        Client sender = server.connect("sender A", "a");
        Client reader = server.connect("reader", "b");

        assertThat(Stream.of(sender, reader).map(Client::isPaused)).containsExactly(true, false);
        assertThat(Stream.of(sender, reader).map(client -> client.isOpenAfter(300)))
                .containsExactly(true, false);
        server.sink.waiting.forEach(Runnable::run);
        assertThat(sender.isPaused()).isFalse();
    }

    @Test
    void everyClientIsHeldToTheRateUnlessThatIsLifted() {
        String[] flood = Collections.nCopies(20_100, "a").toArray(String[]::new);

        assertThat(server.connect("reader").send(flood).isPaused()).isTrue();
        assertThat(server.connect("gateway G").send(flood).isPaused()).isFalse();
        assertThat(server.reached(Limit.MESSAGE_RATE)).isEqualTo(1);
    }

    @Test
    void nothingIsReadBehindALoginThatIsTurnedAway() {
        server.sink.overflowing = true;

        Client client = server.connect("sender A", "reader", "a");

        assertThat(client.answers()).endsWith("kafka-backlog");
        assertThat(server.heard).isEmpty();
        assertThat(server.meters.logins("granted").count()).isZero();
        assertThat(server.reached(Limit.KAFKA_BACKLOG)).isEqualTo(1);
    }

    @Test
    void aSenderThatIsEndedIsReadUntilItFallsSilent() {
        Client old = replacedSender();

        assertThat(old.send("on its way").isOpenAfter(1)).isTrue();
        assertThat(old.isOpenAfter(1)).isFalse();
        assertThat(server.heard).containsExactly("on its way");
    }

    @Test
    void aSenderThatIsEndedAndKeepsSendingHasSevenSeconds() {
        Client old = replacedSender();

        assertThat(Stream.generate(() -> old.send("a").isOpenAfter(1)).limit(7))
                .containsExactly(true, true, true, true, true, true, false);
    }

    @Test
    void aSenderThatIsEndedMayWaitForKafkaAsLongAsItTakes() {
        Client old = replacedSender();
        server.sink.full = true;

        assertThat(old.send("a").isOpenAfter(300)).isTrue();
        server.sink.waiting.forEach(Runnable::run);
        assertThat(old.isOpenAfter(1)).isFalse();
    }

    private Client replacedSender() {
        Client old = server.connect("sender A");
        server.connect("sender A");
        assertThat(old.answers()).endsWith("REPLACED");
        return old;
    }
}
