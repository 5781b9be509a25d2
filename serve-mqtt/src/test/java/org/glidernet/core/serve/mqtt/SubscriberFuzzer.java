package org.glidernet.core.serve.mqtt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.handler.codec.mqtt.MqttVersion;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glidernet.core.schemas.Message;

/**
 * Whatever a client sends, it gets none of the feed without the login, and leaves nothing behind. The input is tried as a
 * stream of packets, and as a topic filter.
 */
public final class SubscriberFuzzer {
    private static final Message FIX = Wire.fix(0xDD0001, 47.38, 8.54);
    private static final List<String> TOPICS = List.of("glidernet", "area/u/0/q/j/flarm:DD0001");
    // A new server for each input would be slow, and one for all would remember every test channel's event loop.
    private static final int RUNS_FOR_ONE_SERVER = 50;

    private static Wire wire;
    private static int runs;

    private SubscriberFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        wire = runs++ % RUNS_FOR_ONE_SERVER == 0 ? new Wire() : wire;
        tryAsPackets(input);
        tryAsFilter(new String(input, ISO_8859_1));
        assertThat(wire.ports.clients().all()).isEmpty();
        assertThat(IntStream.range(0, Topic.STREAMS).map(wire.ports.demand()::get))
                .containsOnly(0);
    }

    private static void tryAsPackets(byte[] input) {
        Wire.Client client = wire.connect();
        int readSize = 1 + input.length % 23;
        for (int at = 0; at < input.length && client.channel.isOpen(); at += readSize) {
            client.sendRaw(Arrays.copyOfRange(input, at, Math.min(input.length, at + readSize)));
        }
        byte[] answers = client.bytes();
        assertThat(answers.length == 0 || answers[0] == 0x20)
                .as("a CONNACK comes first")
                .isTrue();
        wire.publish(FIX);
        assertThat(client.bytes().length == 0 || new String(input, ISO_8859_1).contains("\0\3ogn\0\tglidernet"))
                .isTrue();
        client.channel.finishAndReleaseAll();
    }

    private static void tryAsFilter(String text) {
        if (text.matches("[ -~]{0,200}") && !text.startsWith("$share/")) {
            Wire.Client client = wire.loggedIn(Wire.login(MqttVersion.MQTT_5, "a"));
            client.subscribe(text);
            wire.publish(FIX);
            assertThat(client.topics())
                    .containsExactlyInAnyOrderElementsOf(TOPICS.stream()
                            .filter(topic -> matches(text, topic))
                            .toList());
            client.channel.finishAndReleaseAll();
        }
    }

    /** Section 4.7 of the specification, as a regular expression. */
    private static boolean matches(String filter, String topic) {
        String levels = Stream.of(filter.split("/", -1))
                .map(level -> level.equals("+") ? "/[^/]*" : Pattern.quote("/" + level))
                .collect(Collectors.joining());
        return ("/" + topic).matches(levels.replaceFirst("\\\\Q/#\\\\E$", "(/.*)?"));
    }
}
