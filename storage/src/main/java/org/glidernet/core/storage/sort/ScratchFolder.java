package org.glidernet.core.storage.sort;

import java.io.IOException;
import java.nio.file.Path;

/** Where temporary files go. Writing fails once the disk has less than {@code keepFreeBytes} left. */
public record ScratchFolder(Path path, long keepFreeBytes) {
    public static ScratchFolder ofTheSystem() {
        return new ScratchFolder(Path.of(System.getProperty("java.io.tmpdir")), 0);
    }

    public void requireRoom(long moreBytes) throws IOException {
        if (keepFreeBytes > 0 && path.toFile().getUsableSpace() - moreBytes < keepFreeBytes) {
            throw new IOException(
                    "the disk is nearly full, and its last " + (keepFreeBytes >> 20) + " MB are kept for Kafka");
        }
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
