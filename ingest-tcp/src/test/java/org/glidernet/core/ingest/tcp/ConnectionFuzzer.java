package org.glidernet.core.ingest.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** However a stream is cut into reads, a link stores the same whole frames of it, and only after a granted login. */
public final class ConnectionFuzzer {
    private static final Wire WIRE = new Wire(Map.of());

    private ConnectionFuzzer() {}

    public static void fuzzerTestOneInput(byte[] stream) {
        List<String> atOnce = stored(stream, Math.max(1, stream.length));

        assertThat(stored(stream, 1 + stream.length % 7)).isEqualTo(atOnce);
        atOnce.forEach(frame -> assertThat(HexFormat.of().formatHex(stream)).contains(frame));
        assertThat(WIRE.port.clients().all()).isEmpty();
    }

    private static List<String> stored(byte[] stream, int readSize) {
        WIRE.sink.records.clear();
        WIRE.sink.confirmations.clear();
        EmbeddedChannel link = WIRE.connect();
        for (int at = 0; at < stream.length && link.isOpen(); at += readSize) {
            Wire.receive(link, Arrays.copyOfRange(stream, at, Math.min(stream.length, at + readSize)));
        }
        List<String> answers = Wire.sent(link);
        link.finishAndReleaseAll();
        assertThat(answers).hasSizeLessThanOrEqualTo(1);
        assertThat(answers.contains(Wire.GRANTED) || WIRE.sink.records.isEmpty())
                .isTrue();
        return WIRE.sink.records.stream()
                .map(record -> HexFormat.of().toHexDigits((short) record.value().length)
                        + HexFormat.of().formatHex(record.value()))
                .toList();
    }
}
