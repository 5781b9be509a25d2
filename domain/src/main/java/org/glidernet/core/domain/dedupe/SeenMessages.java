package org.glidernet.core.domain.dedupe;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;

/** A station's own messages, each as a hash of its type and body. A station sends a few dozen an hour. */
public final class SeenMessages implements SeenCopies {
    /**
     * The most messages that are remembered. Beyond it the oldest is forgotten, and a copy of that one would be
     * published again.
     */
    public static final int MOST = 2_048;

    /** So many are remembered of each station, however full the Core is. */
    public static final int LEAST = 32;

    private static final long PATH_BITS = 0xffff;

    /** The low 16 bits of {@code hashes} are the hash of the path, and the other 48 are the hash of the content. */
    private record Entry(long time, long hashes) {}

    private final Deque<Entry> entries = new ArrayDeque<>();

    public SeenMessages() {}

    SeenMessages(ByteBuffer in) {
        for (int i = in.getInt(); i > 0; i--) {
            entries.add(new Entry(in.getLong(), in.getLong()));
        }
    }

    @Override
    public Copy add(Message message, long time) {
        long hashes = (contentHash(message) & ~PATH_BITS) | Seen.pathHash(message);
        for (Entry entry : entries) {
            if (entry.time() == time && ((entry.hashes() ^ hashes) & ~PATH_BITS) == 0) {
                return entry.hashes() == hashes ? Copy.SAME_PATH : Copy.OTHER_PATH;
            }
        }
        entries.removeIf(entry -> entry.time() < time - SPAN_S);
        entries.add(new Entry(time, hashes));
        if (entries.size() > MOST) {
            entries.removeFirst();
        }
        return Copy.FIRST;
    }

    public int size() {
        return entries.size();
    }

    /** Forgets the oldest message if it has more than {@link #LEAST}. */
    public void shrink() {
        if (entries.size() > LEAST) {
            entries.removeFirst();
        }
    }

    private static long contentHash(Message message) {
        try {
            byte[] content = MessageCodec.encode(Message.from(message.source(), message.body()));
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(content))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    @Override
    public long newestTime() {
        return entries.stream().mapToLong(Entry::time).max().orElse(0);
    }

    @Override
    public byte[] toBytes() {
        Binary out = new Binary(StoredKind.SEEN_MESSAGES).putInt(entries.size());
        entries.forEach(entry -> out.putLong(entry.time()).putLong(entry.hashes()));
        return out.toBytes();
    }
}
