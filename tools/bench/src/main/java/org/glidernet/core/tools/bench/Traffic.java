package org.glidernet.core.tools.bench;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Random;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;

/**
 * An endless sequence of numbered fixes that look like those of real stations. A fix's aircraft and time are computed
 * from its number, and the number can be computed back from them, so nothing that was sent has to be remembered. A
 * round is one fix from every aircraft, and each round's time is one second later than the previous round's.
 */
final class Traffic {
    static final int STATIONS = 1_000;
    static final int FIRST_ADDRESS = 0x100000;

    private static final int VARIANTS = 8;
    // Byte offsets into an encoded position, which starts [[3, [2, h'address']], 1, 1, {1: time, 2: [latitude, ...
    private static final int ADDRESS_TYPE_AT = 4;
    private static final int ADDRESS_AT = 6;
    private static final int TIME_AT = 14;
    private static final int LATITUDE_AT = 21;
    private static final int UNITS_A_FIX = 2_000;

    private static final int FIRST_ADDRESS_TYPE = 2;
    static final long START_BACK_S = 2_100;
    // After this many rounds, validation could reject the times as being in the future. So a very fast run then goes
    // back to the first time, under the next address type.
    private static final long ROUNDS_A_TYPE = START_BACK_S + Admission.FUTURE_AFTER_S;

    private final int aircraft;
    // The times start in the past, because they gain on the clock in a fast run and fall behind it in a slow one. In
    // both cases they must stay within the range that validation accepts.
    private final long firstTime = Instant.now().getEpochSecond() - START_BACK_S;
    private final byte[][] templates;

    Traffic(int aircraft) {
        this.aircraft = aircraft;
        Random random = new Random(1);
        templates = new byte[aircraft * VARIANTS][];
        for (int i = 0; i < templates.length; i++) {
            ObjectId.Aircraft id = new ObjectId.Aircraft(FIRST_ADDRESS_TYPE, FIRST_ADDRESS + i / VARIANTS);
            String comment = "id06" + id.hexAddress() + " +" + (100 + random.nextInt(800)) + "fpm -" + tenths(random, 6)
                    + "rot " + tenths(random, 40) + "dB " + random.nextInt(6) + "e +" + tenths(random, 9) + "kHz gps"
                    + (1 + random.nextInt(5)) + "x" + (1 + random.nextInt(7));
            templates[i] = MessageCodec.encode(Message.from(
                    id,
                    AircraftPosition.at(firstTime, site(stationOf(i / VARIANTS)))
                            .gpsAltitudeFt(4_000 + random.nextInt(300))
                            .trackDeg(random.nextInt(360))
                            .speedKt(40 + random.nextInt(60))
                            .comment(comment)
                            .build()));
        }
    }

    private static String tenths(Random random, int below) {
        return random.nextInt(below) + "." + random.nextInt(10);
    }

    static ObjectId.Station station(int number) {
        return new ObjectId.Station("BENCH" + number);
    }

    static Coordinates site(int station) {
        return Coordinates.ofDegrees(44 + station % 997 * 0.01, 2 + station % 89 * 0.2);
    }

    int stationOf(long fix) {
        return (int) (fix % aircraft * STATIONS / aircraft);
    }

    /** Every fourth fix also comes by another station, so a fifth of all messages are copies. */
    static boolean hasCopy(long fix) {
        return fix % 4 == 0;
    }

    static long messagesFor(long fixes) {
        return fixes + fixes / 4;
    }

    String key(long fix) {
        return new ObjectId.Aircraft(FIRST_ADDRESS_TYPE, FIRST_ADDRESS + (int) (fix % aircraft)).key();
    }

    /** The encoded fix. Copies of it differ in details such as signal strength, as two stations' reports do. */
    byte[] payload(long fix, int copy) {
        long round = fix / aircraft % ROUNDS_A_TYPE;
        ByteBuffer cbor =
                ByteBuffer.wrap(templates[(int) (fix % aircraft * VARIANTS + (round + copy) % VARIANTS)].clone());
        return cbor.put(ADDRESS_TYPE_AT, (byte) (FIRST_ADDRESS_TYPE + fix / aircraft / ROUNDS_A_TYPE))
                .putInt(TIME_AT, (int) (firstTime + round))
                .putInt(LATITUDE_AT, cbor.getInt(LATITUDE_AT) + (int) round * UNITS_A_FIX)
                .array();
    }

    /** The number of the fix that is encoded at that offset, or -1 if the message there is not from an aircraft. */
    long numberOf(ByteBuffer cbor, int offset) {
        if (cbor.get(offset + 2) != 3) {
            return -1;
        }
        int address = cbor.getInt(offset + ADDRESS_AT) >>> 8;
        long round = (Byte.toUnsignedInt(cbor.get(offset + ADDRESS_TYPE_AT)) - FIRST_ADDRESS_TYPE) * ROUNDS_A_TYPE
                + Integer.toUnsignedLong(cbor.getInt(offset + TIME_AT))
                - firstTime;
        return round * aircraft + address - FIRST_ADDRESS;
    }
}
