package org.glidernet.core.storage.sort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A cursor whose next value can be seen before it is taken. It does not close its source. */
public final class Lookahead<T> implements Cursor<T> {
    private final Cursor<T> source;
    private @Nullable T upcoming;

    public Lookahead(Cursor<T> source) throws IOException {
        this.source = source;
        upcoming = source.next();
    }

    public @Nullable T peek() {
        return upcoming;
    }

    @Override
    public @Nullable T next() throws IOException {
        T taken = upcoming;
        upcoming = taken == null ? null : source.next();
        return taken;
    }

    /** The values up to the first that fails the test, which stays here. */
    public Cursor<T> asLongAs(Predicate<T> test) {
        return () -> upcoming != null && test.test(upcoming) ? next() : null;
    }

    /** As {@link #asLongAs}, all at once. */
    public List<T> takeWhile(Predicate<T> test) throws IOException {
        List<T> taken = new ArrayList<>(1);
        for (T value = upcoming; value != null && test.test(value); value = upcoming) {
            taken.add(value);
            upcoming = source.next();
        }
        return taken;
    }
}
