package org.glidernet.core.storage.sort;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** Has another thread take the values of a cursor, so that making them and using them each get a core. */
public final class ReadAhead<T> implements Cursor<T> {
    private static final int VALUES_IN_A_BATCH = 250;
    private static final int MOST_BATCHES = 16;

    private record Values<T>(
            List<T> values, boolean last, @Nullable Throwable failure) {}

    private final BlockingQueue<Values<T>> ready = new ArrayBlockingQueue<>(MOST_BATCHES);
    private final Thread reader;
    private Values<T> current = new Values<>(List.of(), false, null);
    private int taken;

    /** The source must be left alone until {@link #next} has given null or has failed. The caller closes it. */
    public ReadAhead(Cursor<T> source) {
        reader = new Thread(() -> read(source), "read-ahead");
        reader.setDaemon(true);
        reader.start();
    }

    private void read(Cursor<T> source) {
        List<T> batch = new ArrayList<>(VALUES_IN_A_BATCH);
        Throwable failure = null;
        try {
            try {
                for (T value = source.next(); value != null; value = source.next()) {
                    batch.add(value);
                    if (batch.size() == VALUES_IN_A_BATCH) {
                        ready.put(new Values<>(batch, false, null));
                        batch = new ArrayList<>(VALUES_IN_A_BATCH);
                    }
                }
            } catch (IOException | RuntimeException | Error e) {
                failure = e;
            }
            ready.put(new Values<>(batch, true, failure));
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** If the source fails, this does so after the values that came before. */
    @Override
    public @Nullable T next() throws IOException {
        while (taken == current.values().size()) {
            if (current.failure() instanceof IOException failure) {
                throw failure;
            } else if (current.failure() instanceof RuntimeException failure) {
                throw failure;
            } else if (current.failure() instanceof Error failure) {
                throw failure;
            } else if (current.last()) {
                return null;
            }
            try {
                current = ready.take();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted");
            }
            taken = 0;
        }
        return current.values().get(taken++);
    }

    @Override
    public void close() {
        reader.interrupt();
    }
}
