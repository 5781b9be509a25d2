package org.glidernet.core.tools.history.replay;

import java.io.IOException;
import org.glidernet.core.tools.history.Destination;

/** Writes each message after a two-byte length prefix, as on TCP. */
record FrameOutlet(Destination destination) implements Outlet {
    @Override
    public void send(byte[] message) throws IOException {
        destination.stream().write(message.length >> 8);
        destination.stream().write(message.length);
        destination.stream().write(message);
    }

    @Override
    public void flush() throws IOException {
        destination.stream().flush();
    }

    @Override
    public void finish() throws IOException {
        destination.commit();
    }

    @Override
    public void close() throws IOException {
        destination.close();
    }
}
