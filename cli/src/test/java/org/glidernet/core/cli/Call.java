package org.glidernet.core.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.runtime.lifecycle.StopSignal;

/** One call of the command, inside the test's process. */
record Call(int exitCode, byte[] bytes, String errors) {
    static Call of(Object... arguments) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int code = Main.run(
                data,
                new PrintStream(messages, true, UTF_8),
                Map.of(),
                StopSignal::new,
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Call(code, data.toByteArray(), messages.toString(UTF_8));
    }

    String output() {
        return new String(bytes, UTF_8);
    }
}
