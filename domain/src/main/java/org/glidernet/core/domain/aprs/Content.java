package org.glidernet.core.domain.aprs;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the body of an APRS line is about, as far as filters and privacy need to know.
 *
 * @param types the letters of the filter {@code t/} that the body matches, such as "pw" for a position with weather
 * @param written the position in it, which has a symbol even if it is 0/0
 * @param name the name of an object or an item
 * @param addressee whom a message is for
 * @param innerSource the source of a line that travels inside this one, a "third-party" line
 * @param textAt where in the body the text after the position starts, or 0 if there is no position
 */
public record Content(
        String types,
        @Nullable Place written,
        @Nullable String name,
        @Nullable String addressee,
        @Nullable String innerSource,
        int textAt) {

    private static final Pattern TELEMETRY_LEGEND = Pattern.compile(":(PARM|UNIT|EQNS|BITS)\\..");
    private static final Pattern ITEM = Pattern.compile("\\)([ -~&&[^!_]]{3,9})[!_]");
    private static final Pattern OBJECT = Pattern.compile(";([ -~]{9})[*_].{6}[zh/]");

    /** Where it says that it is, if it knows. */
    public @Nullable Place place() {
        return written == null || written.isUnknown() ? null : written;
    }

    boolean hasStationSymbol() {
        return written != null && written.hasStationSymbol();
    }

    /** See {@link AprsLine#subject}. */
    String subjectOr(String source) {
        return requireNonNullElse(name, requireNonNullElse(innerSource, source));
    }

    public boolean is(char type) {
        return types.indexOf(type) >= 0;
    }

    /** A body that is too short for its first character has no type, as in aprsc. */
    static Content of(String body, String destination) {
        return switch (body.isEmpty() ? ' ' : body.charAt(0)) {
            case '!', '=' -> body.startsWith("!!") ? plain("w") : position(body, 1);
            case '/', '@' -> position(body, 1 + AprsTime.LENGTH);
            case '`', '\'' ->
                body.length() > 8
                        ? new Content("p", Place.readMicE(body, destination), null, null, null, 9)
                        : plain("");
            case '$' -> plain(body.startsWith("$ULT") ? "w" : body.startsWith("$GP") ? "p" : "");
            case ';' -> body.length() > 30 ? named("o", OBJECT, body) : plain("");
            case ')' -> body.length() > 19 ? named("i", ITEM, body) : plain("");
            case ':' -> body.length() > 10 ? message(body) : plain("");
            case '>' -> plain("s");
            case '?' -> plain("q");
            case 'T' -> plain(body.length() > 19 ? "t" : "");
            case '#', '*', '_' -> plain("w");
            case '{' -> plain("u");
            case '}' -> thirdParty(body);
            default -> plain("");
        };
    }

    private static Content plain(String types) {
        return new Content(types, null, null, null, null, 0);
    }

    private static Content position(String body, int at) {
        return body.length() > 10 ? placed("p", null, body, at) : plain("");
    }

    private static Content named(String type, Pattern form, String body) {
        Matcher start = form.matcher(body);
        return start.lookingAt() && !start.group(1).isBlank()
                ? placed(type, start.group(1).stripTrailing(), body, start.end())
                : plain(type);
    }

    private static Content placed(String type, @Nullable String name, String body, int at) {
        Place place = Place.read(body, at);
        boolean weather = place != null && (place.symbol() == '_' || place.symbol() == '@');
        int textAt = Math.min(body.length(), at + Place.length(body, at));
        return new Content(weather ? type + "w" : type, place, name, null, null, textAt);
    }

    private static Content message(String body) {
        int end = 1;
        while (end <= Calls.LONGEST && body.charAt(end) != ' ' && body.charAt(end) != ':') {
            end++;
        }
        String addressee = body.substring(1, end);
        boolean telemetry = TELEMETRY_LEGEND
                .matcher(body)
                .region(1 + Calls.LONGEST, body.length())
                .lookingAt();
        boolean bulletin = addressee.startsWith("NWS-") || addressee.startsWith("NWS_") || addressee.startsWith("SKY");
        return new Content((telemetry ? "t" : "m") + (bulletin ? "n" : ""), null, null, addressee, null, 0);
    }

    private static Content thirdParty(String body) {
        int arrow = body.indexOf('>');
        int colon = body.indexOf(':');
        if (arrow < 0 || colon < arrow) {
            return plain("");
        }
        Content inner = of(body.substring(colon + 1), body.substring(arrow + 1, colon));
        String source = requireNonNullElse(inner.innerSource, body.substring(1, arrow));
        return new Content(inner.types, inner.written, inner.name, inner.addressee, source, colon + 1 + inner.textAt);
    }
}
