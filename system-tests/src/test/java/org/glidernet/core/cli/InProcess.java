package org.glidernet.core.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;

/** Opens the command's entry point to the system tests. */
public final class InProcess {
    private InProcess() {}

    /** Returns the exit code. */
    public static int run(OutputStream data, PrintStream messages, String... arguments) {
        return Main.run(data, messages, Map.of(), arguments);
    }
}
