package org.glidernet.core.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A fast encoder for an aircraft's position. It writes the same bytes as the general encoder, which uses cbor-java. */
final class PositionWriter {
    private byte[] bytes = new byte[176];
    private int at;
    private int parameters;

    private PositionWriter() {}

    /**
     * Returns null if the message needs the general encoder: it is not an aircraft's position, or it has unknown
     * parameters, an unusual destination, or a hop that is neither a station nor a Core.
     */
    static byte @Nullable [] tryWrite(Message message) {
        if (!(message.source() instanceof ObjectId.Aircraft aircraft && message.body() instanceof AircraftPosition fix)
                || !fix.unknown().items().isEmpty()
                || !message.destination().equals(ObjectId.NETWORK)) {
            return null;
        }
        PositionWriter out = new PositionWriter();
        out.head(4, 5)
                .head(4, 2)
                .integer(3)
                .head(4, 2)
                .integer(aircraft.addressType())
                .head(2, 3)
                .bigEndian(aircraft.address(), 3);
        out.integer(1).integer(1).body(fix).head(4, message.path().size());
        for (ObjectId hop : message.path()) {
            if (hop instanceof ObjectId.Station station) {
                out.head(4, 2).integer(2).text(station.name());
            } else if (hop instanceof ObjectId.Core core) {
                out.head(4, 2).integer(1).text(core.name());
            } else {
                return null;
            }
        }
        return Arrays.copyOf(out.bytes, out.at);
    }

    private PositionWriter body(AircraftPosition fix) {
        // There are under 24 parameters, so their count fits the map's first byte and can be filled in afterwards.
        int mapAt = at;
        head(5, 0).key(1).integer(fix.time());
        key(2).head(4, 2)
                .integer(fix.coordinates().latitude())
                .integer(fix.coordinates().longitude());
        put(3, fix.gpsAltitudeFt());
        put(4, fix.baroAltitudeFt());
        put(5, fix.trackDeg());
        put(6, fix.speedKt());
        put(23, fix.comment());
        put(100, fix.delayS());
        put(101, fix.enrichment().registration());
        put(102, fix.enrichment().competitionNumber());
        put(103, fix.enrichment().model());
        put(104, fix.enrichment().distanceM());
        put(105, fix.enrichment().doubts());
        bytes[mapAt] |= (byte) parameters;
        return this;
    }

    private void put(int id, @Nullable Integer value) {
        if (value != null) {
            key(id).integer(value);
        }
    }

    private void put(int id, @Nullable String value) {
        if (value != null) {
            key(id).text(value);
        }
    }

    private PositionWriter key(int id) {
        parameters++;
        return integer(id);
    }

    private void text(String value) {
        byte[] utf8 = value.getBytes(UTF_8);
        head(3, utf8.length).makeRoom(utf8.length);
        System.arraycopy(utf8, 0, bytes, at, utf8.length);
        at += utf8.length;
    }

    private PositionWriter integer(long value) {
        return value < 0 ? head(1, -1 - value) : head(0, value);
    }

    private PositionWriter head(int major, long argument) {
        if (argument < 24) {
            return bigEndian(major << 5 | argument, 1);
        }
        int width = argument < 1 << 8 ? 0 : argument < 1 << 16 ? 1 : argument < 1L << 32 ? 2 : 3;
        return bigEndian(major << 5 | (24 + width), 1).bigEndian(argument, 1 << width);
    }

    private PositionWriter bigEndian(long value, int count) {
        makeRoom(count);
        for (int shift = 8 * (count - 1); shift >= 0; shift -= 8) {
            bytes[at++] = (byte) (value >> shift);
        }
        return this;
    }

    private void makeRoom(int count) {
        if (at + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (at + count));
        }
    }
}
