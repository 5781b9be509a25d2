package org.glidernet.core.storage.sort;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import net.jpountz.lz4.LZ4Factory;
import org.jspecify.annotations.Nullable;

/** Entries of a {@link DiskSort} in a temporary file, in compressed blocks. It can be read once. */
final class SortedRun implements Cursor<DiskSort.Entry> {
    private static final int BLOCK_BYTES = 16_384;
    private static final int FIXED_BYTES = 2 * Long.BYTES + 2 * Integer.BYTES;
    private static final int SAME_NAME = -1;
    private static final LZ4Factory LZ4 = LZ4Factory.fastestInstance();

    private final Scratch file;
    private final int level;
    private ByteBuffer block = ByteBuffer.allocate(0);
    private long blocksLeft;
    private @Nullable DataInputStream in;
    private String name = "";

    private SortedRun(Scratch file, int level) {
        this.file = file;
        this.level = level;
    }

    /** {@code level} says how often its entries have been through a joining of runs. */
    static SortedRun write(Cursor<DiskSort.Entry> entries, int level, ScratchFolder folder) throws IOException {
        SortedRun run = new SortedRun(new Scratch(folder), level);
        try {
            run.fill(entries);
            return run;
        } catch (IOException | RuntimeException e) {
            run.close();
            throw e;
        }
    }

    private void fill(Cursor<DiskSort.Entry> entries) throws IOException {
        DataOutputStream out = new DataOutputStream(file.output());
        ByteBuffer open = ByteBuffer.allocate(BLOCK_BYTES);
        String last = name;
        for (DiskSort.Entry entry = entries.next(); entry != null; entry = entries.next()) {
            byte[] newName = entry.name().equals(last) ? null : entry.name().getBytes(UTF_8);
            last = entry.name();
            int needed = FIXED_BYTES + entry.bytes().length + (newName == null ? 0 : newName.length);
            if (needed > open.remaining()) {
                writeBlock(open, out);
                open = needed > open.capacity() ? ByteBuffer.allocate(needed) : open.clear();
            }
            open.putLong(entry.major()).putLong(entry.minor()).putInt(newName == null ? SAME_NAME : newName.length);
            if (newName != null) {
                open.put(newName);
            }
            open.putInt(entry.bytes().length).put(entry.bytes());
        }
        writeBlock(open, out);
        out.flush();
    }

    private void writeBlock(ByteBuffer full, DataOutputStream out) throws IOException {
        if (full.position() > 0) {
            byte[] packed = LZ4.fastCompressor().compress(full.array(), full.arrayOffset(), full.position());
            out.writeInt(full.position());
            out.writeInt(packed.length);
            out.write(packed);
            blocksLeft++;
        }
    }

    int level() {
        return level;
    }

    @Override
    public DiskSort.@Nullable Entry next() throws IOException {
        if (!block.hasRemaining()) {
            if (blocksLeft == 0) {
                return null;
            }
            readBlock();
        }
        long major = block.getLong();
        long minor = block.getLong();
        int nameBytes = block.getInt();
        if (nameBytes != SAME_NAME) {
            name = new String(take(nameBytes), UTF_8);
        }
        return new DiskSort.Entry(major, name, minor, take(block.getInt()));
    }

    private byte[] take(int count) {
        byte[] bytes = new byte[count];
        block.get(bytes);
        return bytes;
    }

    private void readBlock() throws IOException {
        if (in == null) {
            in = new DataInputStream(new BufferedInputStream(file.input()));
        }
        int size = in.readInt();
        byte[] packed = new byte[in.readInt()];
        in.readFully(packed);
        block = size > block.capacity() ? ByteBuffer.allocate(Math.max(size, BLOCK_BYTES)) : block.clear();
        LZ4.safeDecompressor().decompress(packed, block.array());
        block.limit(size);
        blocksLeft--;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
