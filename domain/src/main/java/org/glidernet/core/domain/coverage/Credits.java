package org.glidernet.core.domain.coverage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glidernet.core.domain.binary.Binary;
import org.jspecify.annotations.Nullable;

/**
 * A page of the journal of receptions that are in no {@link Subtotal} yet. What a stage has counted must reach its
 * changelog with each commit. A few pages cost far less to write than every station's subtotal would.
 */
public final class Credits implements CoverageState {
    static final String KEY_PREFIX = "journal:";

    // A page is written again with each commit until it is full, so it is small.
    private static final int FULL = 256;

    /** The credits of one station in one hour. */
    public static final class Sum {
        private final IntStream.Builder cells = IntStream.builder();
        private long receptions;
        private long exclusive;
        private long newestS;

        long newestS() {
            return newestS;
        }

        /** It may be called only once. */
        Tally tally() {
            return Tally.of(receptions, exclusive, cells.build().sorted().toArray());
        }
    }

    /** {@code exclusive} is -1 when a second station has heard the position too. */
    record Credit(String station, long timeS, int receptions, int exclusive, int cell) {}

    // Kept as bytes, because as objects they would live just long enough to cost the garbage collector dearly.
    private final Binary entries = new Binary();
    private int size;

    public static String key(int page) {
        return KEY_PREFIX + page;
    }

    void add(Credit credit) {
        entries.putText(credit.station())
                .putLong(credit.timeS())
                .putByte(credit.receptions())
                .putByte(credit.exclusive())
                .putCount(credit.cell() - Cells.NONE);
        size++;
    }

    public boolean isFull() {
        return size >= FULL;
    }

    public void addTo(Map<StationHour, Sum> sums) {
        for (Credit credit : requireNonNull(parse(toBytes()))) {
            Sum sum = sums.computeIfAbsent(StationHour.at(credit.station(), credit.timeS()), hour -> new Sum());
            sum.receptions += credit.receptions();
            sum.exclusive += credit.exclusive();
            sum.newestS = Math.max(sum.newestS, credit.timeS());
            if (credit.cell() != Cells.NONE) {
                sum.cells.add(credit.cell());
            }
        }
    }

    /** It leaves the store when it has been added up, and not by its age. */
    @Override
    public long keepUntilMs() {
        return Long.MAX_VALUE;
    }

    @Override
    public byte[] toBytes() {
        return entries.toBytes();
    }

    static @Nullable Credits read(byte @Nullable [] value) {
        List<Credit> credits = parse(value);
        if (credits == null || credits.stream().anyMatch(credit -> credit.cell() >= Cells.COUNT)) {
            return null;
        }
        Credits page = new Credits();
        credits.forEach(page::add);
        return page;
    }

    private static @Nullable List<Credit> parse(byte @Nullable [] value) {
        return Binary.read(value, in -> {
            List<Credit> credits = new ArrayList<>(FULL);
            while (in.hasRemaining()) {
                credits.add(new Credit(
                        Binary.required(Binary.getText(in)),
                        in.getLong(),
                        in.get(),
                        in.get(),
                        Binary.getCount(in) + Cells.NONE));
            }
            return credits;
        });
    }
}
