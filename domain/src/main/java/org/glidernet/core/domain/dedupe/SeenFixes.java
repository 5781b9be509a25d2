package org.glidernet.core.domain.dedupe;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.schemas.Message;

/** The seconds for which an aircraft has a fix, as a bitmap, and the paths of the last minute's fixes. */
public final class SeenFixes implements SeenCopies {
    private static final int RECENT_S = 64;

    // Bit 0 of the first byte is the second 8 * firstByte.
    private long firstByte;
    private byte[] bitmap = new byte[0];
    private long newest;
    // A ring of 16-bit path hashes, indexed by the second.
    private final ByteBuffer paths;

    public SeenFixes() {
        paths = ByteBuffer.allocate(2 * RECENT_S);
    }

    SeenFixes(ByteBuffer in) {
        newest = in.getLong();
        bitmap = Binary.getBytes(in);
        paths = ByteBuffer.wrap(Binary.getBytes(in));
        firstByte = (newest >> 3) - bitmap.length + 1;
        if (paths.capacity() != 2 * RECENT_S || bitmap.length == 0 || newest < 0) {
            throw new IllegalArgumentException("not a bitmap of fixes");
        }
    }

    @Override
    public Copy add(Message message, long time) {
        if (time < newest - SPAN_S) {
            // The bitmap does not reach back this far. Publishing a duplicate does less harm than losing a position.
            return Copy.FIRST;
        }
        cover(time);
        int index = (int) ((time >> 3) - firstByte);
        int bit = 1 << (time & 7);
        char path = Seen.pathHash(message);
        boolean recent = time > newest - RECENT_S;
        if ((bitmap[index] & bit) != 0) {
            // Paths are kept only for about a minute, within which copies by other paths normally arrive. An older
            // duplicate is compared with the path of the newest fix instead.
            return paths.getChar(slot(recent ? time : newest)) == path ? Copy.SAME_PATH : Copy.OTHER_PATH;
        }
        bitmap[index] |= (byte) bit;
        if (recent) {
            paths.putChar(slot(time), path);
        }
        return Copy.FIRST;
    }

    /**
     * Grows the bitmap to include this second, and drops the seconds that are over {@code SPAN_S} before the newest
     * fix. The bitmap's last byte always holds the newest fix.
     */
    private void cover(long time) {
        newest = Math.max(newest, time);
        long from = Math.max(bitmap.length == 0 ? time >> 3 : Math.min(firstByte, time >> 3), (newest - SPAN_S) >> 3);
        int length = (int) ((newest >> 3) - from + 1);
        if (from == firstByte && length == bitmap.length) {
            return;
        }
        byte[] moved = new byte[length];
        long keptFrom = Math.max(from, firstByte);
        long kept = firstByte + bitmap.length - keptFrom;
        if (kept > 0) {
            System.arraycopy(bitmap, (int) (keptFrom - firstByte), moved, (int) (keptFrom - from), (int) kept);
        }
        bitmap = moved;
        firstByte = from;
    }

    private static int slot(long time) {
        return 2 * (int) (time % RECENT_S);
    }

    @Override
    public long newestTime() {
        return newest;
    }

    @Override
    public byte[] toBytes() {
        return new Binary(StoredKind.SEEN_FIXES, 13 + bitmap.length + paths.capacity())
                .putLong(newest)
                .putBytes(bitmap)
                .putBytes(paths.array())
                .toBytes();
    }
}
