package org.glidernet.core.serve.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.glidernet.core.domain.aprs.filter.LastPlaces;
import org.glidernet.core.domain.aprs.filter.LocatedLine;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.runtime.fanout.EncodedMessage;

/** A line as it goes to readers. */
@SuppressWarnings("ArrayRecordComponent")
record OutgoingLine(LocatedLine located, byte[] bytes, long origin, boolean clean) implements EncodedMessage {

    static OutgoingLine of(RelayedLine relayed, LastPlaces places, long nowMs) {
        return new OutgoingLine(
                places.locate(relayed.line(), nowMs),
                toWire(relayed.line().toBytes()),
                relayed.link(),
                relayed.clean());
    }

    static byte[] toWire(String line) {
        return toWire(line.getBytes(ISO_8859_1));
    }

    private static byte[] toWire(byte[] line) {
        byte[] wire = Arrays.copyOf(line, line.length + 2);
        wire[line.length] = '\r';
        wire[line.length + 1] = '\n';
        return wire;
    }

    @Override
    public void keys(int families, LongConsumer keys) {
        located.keys(families, keys);
    }
}
