package org.glidernet.core.serve.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.glidernet.core.domain.aprs.AprsLine;

/**
 * However a client's stream is cut into reads, it gets the same whole lines back, and no line is passed on unless its
 * login was verified.
 */
public final class LoginFuzzer {

    // A new server for each input would be slow, and one for all would remember every test channel's event loop.
    private static final int RUNS_FOR_ONE_SERVER = 1_000;

    private static Wire wire;
    private static int runs;

    private LoginFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String stream = new String(input, ISO_8859_1);
        assertThat(answers(stream, 1 + input.length % 7)).isEqualTo(answers(stream, Math.max(1, input.length)));
    }

    private static List<String> answers(String stream, int readSize) {
        wire = runs++ % RUNS_FOR_ONE_SERVER == 0 ? new Wire() : wire;
        wire.sink.records.clear();
        Wire.Client client = wire.connect(Port.FILTER);
        for (int at = 0; at < stream.length() && client.channel.isOpen(); at += readSize) {
            client.sendRaw(stream.substring(at, Math.min(stream.length(), at + readSize)));
        }
        List<String> answers = client.lines();
        boolean loggedIn = answers.stream().anyMatch(line -> line.startsWith("# logresp "));
        // An exception would have closed it.
        assertThat(client.channel.isOpen() || !loggedIn || stream.length() > LineDecoder.LONGEST)
                .isTrue();
        client.channel.finishAndReleaseAll();

        assertThat(answers).allMatch(line -> line.matches("(# |SERVER>)[ -~]*") && line.length() <= AprsLine.LONGEST);
        boolean verified = answers.stream().anyMatch(line -> line.matches("# logresp \\S+ verified.*"));
        assertThat(verified || wire.sink.records.size() == wire.drops().size()).isTrue();
        assertThat(wire.ports.clients().all()).isEmpty();
        return answers;
    }
}
