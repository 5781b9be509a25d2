package org.glidernet.core.storage.sort;

import java.io.Closeable;
import java.io.IOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Gives values one at a time. */
public interface Cursor<T> extends Closeable {
    /** Null after the last. */
    @Nullable
    T next() throws IOException;

    @Override
    default void close() throws IOException {}

    default void skipAll() throws IOException {
        for (T value = next(); value != null; ) {
            value = next();
        }
    }

    static <T> Cursor<T> of(List<T> values) {
        Iterator<T> rest = values.iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }

    /** Interleaves sorted cursors, which the caller closes. Of equal values, those of an earlier cursor come first. */
    static <T> Cursor<T> merge(List<? extends Cursor<T>> sources, Comparator<T> order) throws IOException {
        record Head<T>(T value, int source) {}
        if (sources.size() == 1) {
            Cursor<T> only = sources.get(0);
            return () -> only.next();
        }
        Queue<Head<T>> heads = new PriorityQueue<>((one, other) -> {
            int byValue = order.compare(one.value(), other.value());
            return byValue != 0 ? byValue : Integer.compare(one.source(), other.source());
        });
        for (int source = 0; source < sources.size(); source++) {
            T first = sources.get(source).next();
            if (first != null) {
                heads.add(new Head<>(first, source));
            }
        }
        return () -> {
            Head<T> head = heads.poll();
            if (head == null) {
                return null;
            }
            T following = sources.get(head.source()).next();
            if (following != null) {
                heads.add(new Head<>(following, head.source()));
            }
            return head.value();
        };
    }
}
