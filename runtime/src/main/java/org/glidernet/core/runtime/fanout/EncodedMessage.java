package org.glidernet.core.runtime.fanout;

import java.util.function.LongConsumer;

/** Something to send to readers. It is shared between threads, so it must not change. */
public interface EncodedMessage {

    /** Exactly what goes on the wire. */
    byte[] bytes();

    /**
     * Gives the keys under which the readers that may want it are listed. A key's top four bits are its family, and
     * {@code families} has the bit of each that is in use. The keys of other families may be left out.
     */
    void keys(int families, LongConsumer keys);

    /** Readers that take all the messages of one stream share a buffer. See {@link Outlet#receiveAll}. */
    default int stream() {
        return 0;
    }

    /** Stands for the connection that sent it in, or is 0. See {@link Outlet#receiveAllBut}. */
    default long origin() {
        return 0;
    }
}
