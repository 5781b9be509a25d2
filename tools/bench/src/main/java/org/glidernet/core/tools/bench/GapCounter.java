package org.glidernet.core.tools.bench;

import java.math.BigInteger;

/**
 * What one reader of a crowd has been sent, when it should get every fix from {@code first} on, in steps of
 * {@code step}. A count and a sum of squares stand in for a list, which would cost too much for thousands of readers.
 */
final class GapCounter {
    private final int first;
    private final int step;
    private long count;
    private long squares;

    GapCounter(int first, int step) {
        this.first = first;
        this.step = step;
    }

    void add(long fix) {
        count++;
        squares += (fix + 1) * (fix + 1);
    }

    /** If the count is right and the sum is not, at least one fix was lost and another came in its place. */
    long lost(long sent) {
        long due = dueOf(sent);
        return due != count ? Math.max(0, due - count) : squares == squaresOf(sent) ? 0 : 1;
    }

    long repeats(long sent) {
        return Math.max(0, count - dueOf(sent));
    }

    private long dueOf(long sent) {
        return (sent - first + step - 1) / step;
    }

    /** The sum of (a + i * step) squared, for each i below n. It overflows just as the tally's own sum does. */
    private long squaresOf(long sent) {
        long n = dueOf(sent);
        long a = first + 1L;
        long ofIndexes = BigInteger.valueOf(n * (n - 1))
                .multiply(BigInteger.valueOf(2 * n - 1))
                .divide(BigInteger.valueOf(6))
                .longValue();
        return n * a * a + a * step * n * (n - 1) + (long) step * step * ofIndexes;
    }
}
