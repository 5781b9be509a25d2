package org.glidernet.core.tools.history.replay;

import java.io.Closeable;
import java.io.IOException;

/** Where a replay goes. */
interface Outlet extends Closeable {
    /** Called before the first message, with the times of the first and the last. */
    default void begin(long firstS, long lastS) {}

    /** Asked once for each message. One for which it is false is left out. */
    default boolean takes(long timeS) {
        return true;
    }

    /** For how long a message of that time is still too early. */
    default long nanosUntilItTakes(long timeS) {
        return 0;
    }

    void send(byte[] message) throws IOException;

    /** Called before a pause. */
    void flush() throws IOException;

    /** Returns once the destination has everything. */
    void finish() throws IOException;
}
