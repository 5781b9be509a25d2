package org.glidernet.core.domain.comment;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.glidernet.core.domain.text.Words;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** The data in the tokens of a position's comment. Tokens come in any order, and one that is not understood is ignored. */
public record CommentTokens(
        @Nullable Integer aircraftType,
        boolean stealth,
        PrivacyFacts privacy,
        @Nullable Integer climbFpm,
        @Nullable Double turnRateDps,
        @Nullable Double signalDb,
        AdsbTokens adsb) {
    public static final CommentTokens NONE =
            new CommentTokens(null, false, PrivacyFacts.NONE, null, null, null, AdsbTokens.NONE);

    private static final int DEGREES_A_SECOND_PER_ROT = 3;
    private static final int MAX_DIGITS = 7;

    public static CommentTokens parse(ObjectId.Aircraft source, @Nullable String comment) {
        return comment == null ? NONE : parse(source, comment, true);
    }

    /** Without {@code readings}, only the aircraft's type and what privacy goes by are looked for. */
    public static CommentTokens parse(ObjectId.Aircraft source, String comment, boolean readings) {
        Integer type = null;
        boolean stealth = false;
        boolean noTrack = false;
        List<Integer> addresses = new ArrayList<>(1);
        Double climb = null;
        Double turn = null;
        Double signal = null;
        AdsbTokens adsb = AdsbTokens.NONE;
        // This runs for every position, so it scans the comment in place. Few tokens are copied to substrings.
        for (int start = 0, end; start < comment.length(); start = end + 1) {
            end = Words.end(comment, start);
            DeviceId id = DeviceId.at(comment, start, end);
            if (id != null && (id.callsign().isEmpty() || id.aircraft().address() == source.address())) {
                type = id.aircraftType() == 0 ? null : id.aircraftType();
                stealth |= id.stealth();
                noTrack |= id.noTrack();
                addresses.add(id.aircraft().address());
            } else if (end - start == 7 && comment.charAt(start) == 'r' && DeviceId.isHex(comment, start + 1, end)) {
                addresses.add(HexFormat.fromHexDigits(comment, start + 1, end));
            } else if (readings && end > start) {
                adsb = adsb.with(comment, start, end);
                switch (comment.charAt(end - 1)) {
                    case 'm' -> climb = climb != null ? climb : number(comment, start, end, "fpm", 1);
                    case 't' ->
                        turn = turn != null ? turn : number(comment, start, end, "rot", DEGREES_A_SECOND_PER_ROT);
                    case 'B' -> signal = signal != null ? signal : number(comment, start, end, "dB", 1);
                    default -> {}
                }
            }
        }
        return new CommentTokens(
                type,
                stealth,
                new PrivacyFacts(List.copyOf(addresses), noTrack || (stealth && FanetFlag.isFanetsComment(comment))),
                climb == null ? null : (int) Math.round(climb),
                turn,
                signal,
                adsb);
    }

    /** What the tokens mean if they come from this kind of device: see {@link FanetFlag}. */
    public CommentTokens sentBy(@Nullable String source) {
        return stealth && FanetFlag.SOURCE.equals(source)
                ? new CommentTokens(
                        aircraftType,
                        true,
                        new PrivacyFacts(privacy.addresses(), true),
                        climbFpm,
                        turnRateDps,
                        signalDb,
                        adsb)
                : this;
    }

    /**
     * The token's number times {@code factor}, or null if the token is not a number followed by {@code unit}. It
     * multiplies before it divides, so that -0.8rot gives -2.4 and not -2.4000000000000004.
     */
    private static @Nullable Double number(String text, int start, int end, String unit, int factor) {
        int unitAt = end - unit.length();
        if (!text.startsWith(unit, unitAt)) {
            return null;
        }
        long value = 0;
        long scale = 0;
        int digits = 0;
        char sign = text.charAt(start);
        for (int i = sign == '-' || sign == '+' ? start + 1 : start; i < unitAt; i++) {
            char c = text.charAt(i);
            if (c == '.' && scale == 0) {
                scale = 1;
            } else if (c >= '0' && c <= '9' && ++digits <= MAX_DIGITS) {
                value = value * 10 + (c - '0');
                scale *= 10;
            } else {
                return null;
            }
        }
        return digits == 0 ? null : (double) ((sign == '-' ? -value : value) * factor) / Math.max(1, scale);
    }
}
