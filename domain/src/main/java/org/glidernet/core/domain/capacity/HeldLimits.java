package org.glidernet.core.domain.capacity;

/**
 * How much the delay may hold in one partition. Any sender can have its messages held, by naming a delayed address in
 * them. So half of the room is kept for what a contest needs: the first copies of the delayed aircraft's own positions.
 */
public record HeldLimits(long mostBytes, long mostBytesOfOne, int mostObjects) {
    public static final HeldLimits USUAL = new HeldLimits(512 << 20, 16 << 20, 10_000);
    private static final int USUAL_PARTITIONS = 6;

    private static final int LARGEST_ORDINARY_BYTES = 2_048;

    /** What is held now: in all, of the object in question, and of how many objects. */
    public record Held(long bytes, long bytesOfOne, int objects) {}

    /** A Core with fewer partitions than usual holds no less in all. */
    public HeldLimits forOneOf(int partitions) {
        int shares = Math.max(USUAL_PARTITIONS, partitions);
        return new HeldLimits(mostBytes * shares / partitions, mostBytesOfOne, mostObjects * shares / partitions);
    }

    /** An aircraft has at most one first copy for each second, which bounds its {@code essential} entries. */
    public boolean takes(int entryBytes, boolean essential, Held held) {
        if (essential && entryBytes <= LARGEST_ORDINARY_BYTES) {
            return held.bytes() < mostBytes;
        }
        return held.bytes() < mostBytes / 2
                && held.bytesOfOne() < mostBytesOfOne
                && (held.bytesOfOne() > 0 || held.objects() < mostObjects);
    }
}
