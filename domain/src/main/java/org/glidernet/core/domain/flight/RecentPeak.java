package org.glidernet.core.domain.flight;

import java.nio.ByteBuffer;
import org.glidernet.core.domain.binary.Binary;

/** The greatest altitude of the last 45 to 90 seconds, which shows whether an aircraft has just come down. */
final class RecentPeak {
    private static final int PERIOD_S = 45;
    private static final int NONE = Integer.MIN_VALUE;

    private long period;
    private int peakFt = NONE;
    private int earlierPeakFt = NONE;

    RecentPeak() {}

    RecentPeak(ByteBuffer in) {
        period = in.getLong();
        peakFt = in.getInt();
        earlierPeakFt = in.getInt();
    }

    void add(Sample sample) {
        if (sample.altitudeFt() == null) {
            return;
        }
        if (sample.time() / PERIOD_S != period) {
            period = sample.time() / PERIOD_S;
            earlierPeakFt = peakFt;
            peakFt = NONE;
        }
        peakFt = Math.max(peakFt, sample.altitudeFt());
    }

    /** How far the position is below the peak, or 0 if that is not known. */
    int descentFt(Sample sample) {
        return sample.altitudeFt() == null || peakFt == NONE
                ? 0
                : Math.max(peakFt, earlierPeakFt) - sample.altitudeFt();
    }

    void write(Binary out) {
        out.putLong(period).putInt(peakFt).putInt(earlierPeakFt);
    }
}
