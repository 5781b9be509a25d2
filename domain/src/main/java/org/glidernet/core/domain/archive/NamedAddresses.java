package org.glidernet.core.domain.archive;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.glidernet.core.domain.privacy.Mentions;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** Every address that some rows name. A file keeps them in its footer, so that an opt-out need not read its rows. */
public final class NamedAddresses {
    // Added to an address that can be a pseudonym.
    private static final int PSEUDONYM = 1 << 24;

    // Far more than real traffic has. Forged comments could otherwise fill the heap.
    private static final int MOST = 100_000;

    private final Set<Integer> codes = new HashSet<>();
    // Sorted rows repeat these.
    private String lastAircraft = "";
    private ObjectId.Aircraft lastParsed = new ObjectId.Aircraft(0, 0);
    private @Nullable String lastStations;

    /** A pseudonym looks like any random address, but never has a comment. */
    static boolean mayBePseudonym(ObjectId.Aircraft aircraft, @Nullable String comment) {
        return aircraft.addressType() == 0 && comment == null;
    }

    public void addAircraft(String objectId, @Nullable String comment) {
        if (!objectId.equals(lastAircraft) && ObjectId.parse(objectId) instanceof ObjectId.Aircraft aircraft) {
            lastAircraft = objectId;
            lastParsed = aircraft;
            collect(aircraft.address());
        }
        if (mayBePseudonym(lastParsed, comment)) {
            collect(PSEUDONYM + lastParsed.address());
        }
        addText(comment);
    }

    public void addText(@Nullable String text) {
        if (text != null) {
            Mentions.inText(text, this::collect);
        }
    }

    /** Spaces separate the names. */
    public void addStations(@Nullable String names) {
        if (names != null && !names.equals(lastStations)) {
            lastStations = names;
            Mentions.inName(names, this::collect);
        }
    }

    /** Returns false, so that the search goes on. */
    private boolean collect(int address) {
        if (codes.size() < MOST) {
            codes.add(address);
        }
        return false;
    }

    IntStream all() {
        return codes.stream().mapToInt(code -> code % PSEUDONYM);
    }

    IntStream possiblePseudonyms() {
        return codes.stream().filter(code -> code >= PSEUDONYM).mapToInt(code -> code - PSEUDONYM);
    }

    /** Four bytes an address, in Base64. Null if there were too many to keep. */
    public @Nullable String toText() {
        if (codes.size() >= MOST) {
            return null;
        }
        ByteBuffer bytes = ByteBuffer.allocate(codes.size() * Integer.BYTES);
        codes.stream().sorted().forEach(bytes::putInt);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    /** Null if the text is not from {@link #toText}. */
    public static @Nullable NamedAddresses parse(String text) {
        try {
            NamedAddresses named = new NamedAddresses();
            for (ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(text)); bytes.hasRemaining(); ) {
                named.codes.add(bytes.getInt());
            }
            return named;
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            return null;
        }
    }
}
