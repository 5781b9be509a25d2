package org.glidernet.core.domain.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.glidernet.core.domain.comment.CommentTokens;
import org.glidernet.core.domain.comment.DeviceId;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.text.Words;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;
import org.glidernet.core.schemas.StationStatus;
import org.jspecify.annotations.Nullable;

/**
 * Writes OGN Core messages as the lines that the OGN's parsers read. {@code docs/serve-aprs.md} describes the form.
 *
 * @param server this Core's name in APRS paths
 */
public record AprsWriter(String server) {
    private static final List<String> PREFIXES = List.of("RND", "ICA", "FLR", "OGN", "NAV");

    // The symbol table and the symbol of each aircraft type.
    private static final String TABLES = "/////\\//\\//////\\";
    private static final String SYMBOLS = "z''Xg^gg^^zOO'zn";

    private static final int THOUSANDTHS_PER_DEGREE = 60_000;

    /**
     * Null if APRS has no line for such a message. The line of a position that was relayed says so, or
     * its readers would take it for the station's range.
     */
    public @Nullable AprsLine write(Report report) {
        Message message = report.message();
        if (message.source() instanceof ObjectId.Aircraft aircraft && message.body() instanceof AircraftPosition fix) {
            return position(aircraft, fix, report);
        }
        if (!(message.source() instanceof ObjectId.Station station)) {
            return null;
        }
        // Under the destination "OGNSDR", parsers refuse a status that is not in the words of the OGN's own software.
        StringBuilder line = new StringBuilder(Calls.ofStation(station.name()))
                .append(">APRS,TCPIP*,qAC,")
                .append(server);
        if (message.body() instanceof StationPosition site) {
            appendPlace(line.append(":/"), site.time(), site.coordinates(), 'I', '&');
            appendAltitude(line, site.altitudeFt());
            return fitted(line.toString(), wordsOf(site.comment()));
        }
        if (message.body() instanceof StationStatus status) {
            appendTime(line.append(":>"), status.time());
            // Parsers expect a space after the time, even if no text follows.
            List<String> words = wordsOf(status.comment());
            return fitted(line.toString(), words.isEmpty() ? List.of("") : words);
        }
        return null;
    }

    private @Nullable AprsLine position(ObjectId.Aircraft aircraft, AircraftPosition fix, Report report) {
        ObjectId.Station receiver = report.message().receiver();
        CommentTokens tokens = report.tokens();
        int type = requireNonNullElse(tokens.aircraftType(), 0);
        int addressType = aircraft.addressType();
        StringBuilder head = new StringBuilder(160)
                .append(PREFIXES.get(addressType < PREFIXES.size() ? addressType : 0))
                .append(aircraft.hexAddress())
                // The destination picks a client's parser. Every client knows "APRS", but only "OGNAVI" has the long
                // id.
                .append(addressType < 4 ? ">APRS," : ">OGNAVI,")
                .append(report.relayed() ? AprsHeader.RELAY + "*,qAS," : "qAS,")
                .append(receiver == null ? server : Calls.ofStation(receiver.name()))
                .append(":/");
        String precision = appendPlace(head, fix.time(), fix.coordinates(), TABLES.charAt(type), SYMBOLS.charAt(type));
        if (fix.trackDeg() != null || fix.speedKt() != null) {
            appendNumber(head, requireNonNullElse(fix.trackDeg(), 0), 3);
            appendNumber(head.append('/'), Math.min(999, requireNonNullElse(fix.speedKt(), 0)), 3);
        }
        appendAltitude(head, fix.gpsAltitudeFt());
        head.append(precision)
                .append(' ')
                .append(new DeviceId(
                                aircraft,
                                type,
                                tokens.stealth(),
                                tokens.privacy().noTrack(),
                                "")
                        .toToken());

        List<String> words = tokensOf(fix);
        AprsLine line = fitted(head.toString(), words);
        // Opt-outs and delays are found by the addresses in a line, so none may be lost with the end of the comment.
        if (line != null
                && !line.privacy().addresses().containsAll(tokens.privacy().addresses())) {
            tokens.privacy().addresses().stream()
                    .filter(address -> address != aircraft.address())
                    .distinct()
                    .forEach(address -> head.append(" r").append(Addresses.hex(address)));
            return fitted(head.toString(), words);
        }
        return line;
    }

    /** The comment's words without its id, and the parameters that APRS has as tokens. */
    private static List<String> tokensOf(AircraftPosition fix) {
        List<String> words = wordsOf(fix.comment());
        words.removeIf(word -> DeviceId.parse(word) != null);
        if (fix.baroAltitudeFt() != null) {
            // Parsers look for the flight level right after the rates of climb and turn.
            int at = 0;
            while (at < words.size()
                    && (words.get(at).endsWith("fpm") || words.get(at).endsWith("rot"))) {
                at++;
            }
            StringBuilder level = new StringBuilder(fix.baroAltitudeFt() < 0 ? "FL-" : "FL");
            appendNumber(level, Math.abs(fix.baroAltitudeFt()) / 100, 3);
            appendNumber(level.append('.'), Math.abs(fix.baroAltitudeFt()) % 100, 2);
            words.add(at, level.toString());
        }
        if (fix.delayS() != null) {
            words.add(fix.delayS() + "dly");
        }
        return words;
    }

    /** A line break or another control character counts as a space, so a comment cannot start a new line. */
    private static List<String> wordsOf(@Nullable String comment) {
        return Words.of(requireNonNullElse(comment, ""));
    }

    /** Adds as many whole words as fit, in UTF-8. Only a first word that is too long is cut, between two characters. */
    private static @Nullable AprsLine fitted(String head, List<String> words) {
        StringBuilder line = new StringBuilder(head);
        for (String word : words) {
            byte[] bytes = word.getBytes(UTF_8);
            int room = AprsLine.LONGEST - line.length() - 1;
            if (bytes.length > room) {
                if (line.length() == head.length() && room > 0) {
                    while ((bytes[room] & 0xc0) == 0x80) {
                        room--;
                    }
                    line.append(' ').append(new String(bytes, 0, room, ISO_8859_1));
                }
                break;
            }
            line.append(' ').append(new String(bytes, ISO_8859_1));
        }
        return AprsLine.parse(line.toString());
    }

    /** Returns the token that holds the third decimal of the minutes. */
    private static String appendPlace(StringBuilder line, long time, Coordinates place, char table, char symbol) {
        appendTime(line, time);
        int north = appendDegrees(line, place.latitudeDeg(), 2, "NS");
        int east = appendDegrees(line.append(table), place.longitudeDeg(), 3, "EW");
        line.append(symbol);
        return " !W" + north + east + "!";
    }

    private static int appendDegrees(StringBuilder line, double degrees, int digits, String hemispheres) {
        int thousandths = (int) Math.round(Math.abs(degrees) * THOUSANDTHS_PER_DEGREE);
        appendNumber(line, thousandths / THOUSANDTHS_PER_DEGREE, digits);
        appendNumber(line, thousandths % THOUSANDTHS_PER_DEGREE / 1_000, 2);
        appendNumber(line.append('.'), thousandths % 1_000 / 10, 2);
        line.append(hemispheres.charAt(degrees < 0 ? 1 : 0));
        return thousandths % 10;
    }

    private static void appendTime(StringBuilder line, long time) {
        int second = Math.floorMod(time, 86_400);
        appendNumber(line, second / 3_600 * 10_000 + second / 60 % 60 * 100 + second % 60, 6);
        line.append('h');
    }

    private static void appendAltitude(StringBuilder line, @Nullable Integer feet) {
        if (feet != null) {
            appendNumber(line.append(feet < 0 ? "/A=-" : "/A="), Math.abs(Math.max(-99_999, feet)), feet < 0 ? 5 : 6);
        }
    }

    private static void appendNumber(StringBuilder line, int value, int digits) {
        String number = Integer.toString(value);
        line.append("000000", 0, Math.max(0, digits - number.length())).append(number);
    }
}
