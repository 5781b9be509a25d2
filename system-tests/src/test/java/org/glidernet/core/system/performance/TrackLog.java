package org.glidernet.core.system.performance;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.glidernet.core.domain.devices.Addresses;

/** Writes a day's APRS log of gliders that circle and glide, with the noise that real receivers report. */
final class TrackLog {
    static final int FIRST_ADDRESS = 0x100000;
    private static final int STATIONS = 2_000;
    private static final int SECONDS_BETWEEN_FIXES = 4;
    private static final int START_S = 8 * 3_600;
    private static final int DURATION_S = 10 * 3_600;
    static final int FIXES_OF_AN_AIRCRAFT = DURATION_S / SECONDS_BETWEEN_FIXES;

    private final SplittableRandom random = new SplittableRandom(1);
    private final StringBuilder line = new StringBuilder();

    private final class Glider {
        final String address;
        final int home;
        final double offsetKhz = random.nextDouble(-8, 8);
        double latitude;
        double longitude;
        double altitudeFt = 3_000;
        double trackDeg = random.nextInt(360);
        double signalDb = 15;
        boolean circling;

        Glider(int number) {
            address = Addresses.hex(FIRST_ADDRESS + number);
            home = number % STATIONS;
            latitude = latitudeOf(home);
            longitude = longitudeOf(home);
        }

        void fly(int second) {
            circling = altitudeFt < 2_000 || (altitudeFt < 7_000 && circling != (random.nextInt(60) == 0));
            double turnDps = (circling ? 14 : 0) + random.nextDouble(-3, 3);
            int speedKt = (circling ? 45 : 70) + random.nextInt(15);
            int climbFpm = 20 * ((circling ? 5 : -25) + random.nextInt(25));
            trackDeg = (trackDeg + 360 + turnDps * SECONDS_BETWEEN_FIXES) % 360;
            double degrees = speedKt * SECONDS_BETWEEN_FIXES / 3_600.0 / 60;
            latitude += degrees * Math.cos(Math.toRadians(trackDeg));
            longitude += 1.5 * degrees * Math.sin(Math.toRadians(trackDeg));
            altitudeFt += climbFpm * SECONDS_BETWEEN_FIXES / 60.0;
            signalDb = Math.max(3, Math.min(45, signalDb + random.nextDouble(-3, 3)));
            line.append("FLR")
                    .append(address)
                    .append(">OGFLR,qAS,RX")
                    .append((home + random.nextInt(3)) % STATIONS)
                    .append(":/");
            place(second, latitude, '/', longitude).append('\'');
            digits(1 + (int) trackDeg, 3).append('/');
            digits(speedKt, 3).append("/A=");
            digits((int) altitudeFt, 6)
                    .append(" !W")
                    .append(thousandths(latitude) % 10)
                    .append(thousandths(longitude) % 10);
            line.append("! id06").append(address).append(climbFpm < 0 ? " -" : " +");
            digits(Math.abs(climbFpm), 3).append("fpm ");
            tenths(turnDps / 3, true).append("rot ");
            tenths(Math.round(signalDb * 4) / 4.0, false)
                    .append("dB ")
                    .append(Math.max(0, random.nextInt(6) - 3))
                    .append("e ");
            tenths(offsetKhz + random.nextDouble(0.3), true)
                    .append("kHz gps")
                    .append(2 + second / 900 % 2)
                    .append("x3\n");
        }
    }

    /** Each aircraft has {@link #FIXES_OF_AN_AIRCRAFT} positions. */
    void write(Path file, int aircraft) throws IOException {
        List<Glider> gliders =
                IntStream.range(0, aircraft).mapToObj(Glider::new).toList();
        try (BufferedWriter out = Files.newBufferedWriter(file, US_ASCII)) {
            for (int second = START_S; second < START_S + DURATION_S; second++) {
                line.setLength(0);
                for (int station = second == START_S ? 0 : second % 300;
                        station < STATIONS;
                        station += second == START_S ? 1 : 300) {
                    line.append("RX").append(station).append(">OGNSDR,TCPIP*,qAC,GLIDERN1:/");
                    place(second, latitudeOf(station), 'I', longitudeOf(station))
                            .append("&/A=001000\n");
                }
                for (int i = second % SECONDS_BETWEEN_FIXES; i < aircraft; i += SECONDS_BETWEEN_FIXES) {
                    gliders.get(i).fly(second);
                }
                out.append(line);
            }
        }
    }

    private static double latitudeOf(int station) {
        return 42 + station / 50 * 0.25;
    }

    private static double longitudeOf(int station) {
        return 15 + station % 50 * 0.25;
    }

    private static long thousandths(double degrees) {
        return (long) (degrees * 60_000);
    }

    private StringBuilder place(int second, double latitude, char table, double longitude) {
        digits(second / 3_600 * 10_000 + second / 60 % 60 * 100 + second % 60, 6)
                .append('h');
        angle(latitude, 2).append('N').append(table);
        return angle(longitude, 3).append('E');
    }

    private StringBuilder angle(double degrees, int width) {
        long hundredths = thousandths(degrees) / 10;
        digits((int) (hundredths / 6_000 * 100 + hundredths % 6_000 / 100), width + 2)
                .append('.');
        return digits((int) (hundredths % 100), 2);
    }

    private StringBuilder tenths(double value, boolean signed) {
        long tenths = Math.round(Math.abs(value) * 10);
        return line.append(!signed ? "" : value < 0 ? "-" : "+")
                .append(tenths / 10)
                .append('.')
                .append(tenths % 10);
    }

    private StringBuilder digits(int value, int width) {
        String text = Integer.toString(value);
        return line.append("0".repeat(Math.max(0, width - text.length()))).append(text);
    }
}
