package org.glidernet.core.storage.parquet;

import java.io.IOException;

/** A file's bytes could be fetched, but they are not what is expected. Trying again will not help. */
public final class UnreadableFileException extends IOException {
    private static final long serialVersionUID = 1L;

    public UnreadableFileException(String problem) {
        super(problem);
    }

    /** The cause is only attached, since the message of a root cause is what users are shown. */
    UnreadableFileException(String problem, Exception cause) {
        super(problem);
        addSuppressed(cause);
    }
}
