package org.glidernet.core.tools.history.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.apache.avro.generic.GenericRecord;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.Version;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.storage.sort.DiskSort;
import org.jspecify.annotations.Nullable;

/** One aircraft's flight as an IGC file: headers, then a B record for each second. It has no security record. */
final class Igc implements RowWriter {
    private static final double METRES_PER_FOOT = 0.3048;
    private static final int THOUSANDTHS_OF_A_MINUTE_PER_DEGREE = 60_000;
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final OutputStream out;
    private final DiskSort fixes = new DiskSort();
    private @Nullable Position newest;

    Igc(OutputStream out) {
        this.out = out;
    }

    @Override
    public boolean write(GenericRecord row) throws IOException {
        Position fix = (Position) row;
        if (fix.getImplausible()) {
            return false;
        }
        if (newest == null || fix.getTime().isAfter(newest.getTime())) {
            newest = fix;
        }
        String record = "B" + TIME.format(fix.getTime())
                + angle(fix.getLatitude(), "%02d%05d%c", "NS")
                + angle(fix.getLongitude(), "%03d%05d%c", "EW")
                + (fix.getGpsAltitudeFt() == null ? 'V' : 'A')
                + metres(fix.getBaroAltitudeFt())
                + metres(fix.getGpsAltitudeFt())
                + "\r\n";
        fixes.add(fix.getTime().getEpochSecond(), "", fix.getReceivedAt().toEpochMilli(), record.getBytes(US_ASCII));
        return true;
    }

    /** Rounded before it is split, so that the minutes never come to 60. */
    private static String angle(double degrees, String layout, String sides) {
        long units = Math.round(Math.abs(degrees) * THOUSANDTHS_OF_A_MINUTE_PER_DEGREE);
        return String.format(
                Locale.ROOT,
                layout,
                units / THOUSANDTHS_OF_A_MINUTE_PER_DEGREE,
                units % THOUSANDTHS_OF_A_MINUTE_PER_DEGREE,
                sides.charAt(degrees < 0 ? 1 : 0));
    }

    private static String metres(@Nullable Integer feet) {
        long metres = feet == null ? 0 : Math.round(feet * METRES_PER_FOOT);
        return String.format(Locale.ROOT, "%05d", Math.max(-9_999, Math.min(99_999, metres)));
    }

    @Override
    public void finish() throws IOException {
        DiskSort.Entry fix = fixes.next();
        if (fix == null || newest == null) {
            throw CommandException.failed("there is no position of that aircraft in the range, so there is no flight");
        }
        Instant start = Instant.ofEpochSecond(fix.major());
        // A B record has only the time of day.
        if (Duration.between(start, newest.getTime()).toDays() > 0) {
            throw CommandException.usage("the positions run from " + start + " to " + newest.getTime()
                    + ", but an IGC file holds under 24 hours; choose a flight with --from and --to");
        }
        writeHeaders(start, newest);
        for (long lastS = Long.MIN_VALUE; fix != null; fix = fixes.next()) {
            // Keep one fix per second. There can be two if the address was sent under two address types.
            if (fix.major() > lastS) {
                out.write(fix.bytes());
            }
            lastS = fix.major();
        }
    }

    private void writeHeaders(Instant start, Position aircraft) throws IOException {
        for (String header : List.of(
                "AXXXOGN " + aircraft.getObjectId(),
                "HFDTEDATE:" + DATE.format(start) + ",01",
                "HFPLTPILOTINCHARGE:",
                "HFGTYGLIDERTYPE:" + requireNonNullElse(aircraft.getModel(), ""),
                "HFGIDGLIDERID:" + requireNonNullElse(aircraft.getRegistration(), ""),
                "HFCIDCOMPETITIONID:" + requireNonNullElse(aircraft.getCompetitionNumber(), ""),
                "HFDTMGPSDATUM:WGS84",
                "HFFTYFRTYPE:OGN Core," + Version.NUMBER,
                "HFALGALTGPS:GEO",
                "HFALPALTPRESSURE:ISA")) {
            out.write((header.replaceAll("[^ -~]|[$*!\\\\^~]", "_") + "\r\n").getBytes(US_ASCII));
        }
    }

    @Override
    public void close() throws IOException {
        fixes.close();
    }
}
