package org.glidernet.core.system.harness.data;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timed;
import org.glidernet.core.schemas.avro.Position;

/** Messages for system tests. */
public final class Fixes {
    public static final Coordinates PLACE = Coordinates.ofDegrees(47.5, 8.25);

    private Fixes() {}

    public static long now() {
        return Instant.now().getEpochSecond();
    }

    public static ObjectId.Aircraft flarm(int address) {
        return new ObjectId.Aircraft(2, address);
    }

    public static Message fix(int address, long time) {
        return fix(address, time, null);
    }

    public static Message fix(int address, long time, String comment) {
        return Message.from(
                flarm(address),
                AircraftPosition.at(time, PLACE)
                        .gpsAltitudeFt(3_000)
                        .trackDeg(90)
                        .speedKt(50)
                        .comment(comment)
                        .build());
    }

    /** A part of a flight that begins at {@code startS}. The glider stands for 20 s, flies 3.75 km north in 150 s, and then stands again. */
    public static List<Message> flight(int address, long startS, int fromS, int toS) {
        return flight(address, startS, fromS, toS, null);
    }

    public static List<Message> flight(int address, long startS, int fromS, int toS, String comment) {
        return IntStream.range(fromS, toS)
                .mapToObj(second -> {
                    int flownS = Math.max(0, Math.min(150, second - 20));
                    return Message.from(
                            flarm(address),
                            AircraftPosition.at(
                                            startS + second,
                                            Coordinates.ofDegrees(
                                                    PLACE.latitudeDeg() + flownS * 25 / 111_195.0,
                                                    PLACE.longitudeDeg()))
                                    .gpsAltitudeFt(1_000 + (flownS <= 30 ? 40 * flownS : 1_500 - 10 * flownS))
                                    .trackDeg(0)
                                    .speedKt(flownS % 150 == 0 ? 0 : flownS >= 148 ? 30 : 49)
                                    .comment(comment)
                                    .build());
                })
                .toList();
    }

    /** Distinct fixes of 500 aircraft from this address on, each aircraft's in order. */
    public static List<Message> burst(int firstAddress, int count) {
        long start = now() - count / 500 - 1;
        return IntStream.range(0, count)
                .mapToObj(i -> fix(firstAddress + i % 500, start + i / 500))
                .toList();
    }

    /** What makes a fix that fix. */
    public static String identity(Message message) {
        return message.source().key() + "@" + ((Timed) message.body()).time();
    }

    public static String identity(Position row) {
        return row.getObjectId() + "@" + row.getTime().getEpochSecond();
    }
}
