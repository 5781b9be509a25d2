package org.glidernet.core.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import org.glidernet.core.runtime.lifecycle.StopSignal;

/** Opens the command's entry point to the system tests. */
public final class InProcess {
    private InProcess() {}

    /** Returns the exit code. */
    public static int run(OutputStream data, PrintStream messages, StopSignal stop, String... arguments) {
        return Main.run(data, messages, Map.of(), () -> stop, arguments);
    }
}
