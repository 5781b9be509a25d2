package org.glidernet.core.runtime.telemetry;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.jspecify.annotations.Nullable;

/** Tells the operator of the values in one topic or store that cannot be read, and are left out. Thread-safe. */
public final class UnreadableValues {
    private final String where;
    private final Notices notices;
    private final Runnable count;

    UnreadableValues(String where, Notices notices, Runnable count) {
        this.where = where;
        this.notices = notices;
        this.count = count;
    }

    /** For a command, or for a second look at a topic that the process also follows. It only logs. */
    public static UnreadableValues logged(String where) {
        return new UnreadableValues(where, new Notices(System::nanoTime), () -> {});
    }

    public void report(UnreadableValueException fault) {
        count.run();
        String text = "values in " + where + " cannot be read and are left out: " + fault.getMessage();
        notices.raise(text, text);
    }

    /** What {@code reading} gives, or null if it meets an unreadable value, which is then reported. */
    public <T> @Nullable T orNull(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (UnreadableValueException e) {
            report(e);
            return null;
        }
    }

    /** As {@link #orNull}, for work with no result. */
    public void run(Runnable work) {
        try {
            work.run();
        } catch (UnreadableValueException e) {
            report(e);
        }
    }

    /** As {@link #orNull}, for a test that reads a value. */
    public boolean orFalse(BooleanSupplier test) {
        return Boolean.TRUE.equals(orNull(test::getAsBoolean));
    }
}
