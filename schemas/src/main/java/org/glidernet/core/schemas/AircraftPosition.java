package org.glidernet.core.schemas;

import org.jspecify.annotations.Nullable;

/** One fix of an aircraft. Start one with {@link #at}. */
public record AircraftPosition(
        long time,
        Coordinates coordinates,
        @Nullable Integer gpsAltitudeFt,
        @Nullable Integer baroAltitudeFt,
        @Nullable Integer trackDeg,
        @Nullable Integer speedKt,
        @Nullable String comment,
        @Nullable Integer delayS,
        Enrichment enrichment,
        UnknownParameters unknown)
        implements Timed {
    public AircraftPosition {
        Ranges.checkTime("time", time);
        Ranges.checkAltitude("GPS altitude", gpsAltitudeFt);
        Ranges.checkAltitude("barometric altitude", baroAltitudeFt);
        Ranges.checkIfPresent("track", trackDeg, 0, 360);
        Ranges.checkIfPresent("speed", speedKt, 0, 9_999);
        Ranges.checkComment(comment);
        Ranges.checkIfPresent("delay", delayS, 0, Integer.MAX_VALUE);
    }

    public static Builder at(long time, Coordinates coordinates) {
        return new Builder(time, coordinates);
    }

    public Builder toBuilder() {
        return at(time, coordinates)
                .gpsAltitudeFt(gpsAltitudeFt)
                .baroAltitudeFt(baroAltitudeFt)
                .trackDeg(trackDeg)
                .speedKt(speedKt)
                .comment(comment)
                .delayS(delayS)
                .enrichment(enrichment)
                .unknown(unknown);
    }

    /** Whatever is not set stays absent. */
    public static final class Builder {
        private final long time;
        private final Coordinates coordinates;
        private @Nullable Integer gpsAltitudeFt;
        private @Nullable Integer baroAltitudeFt;
        private @Nullable Integer trackDeg;
        private @Nullable Integer speedKt;
        private @Nullable String comment;
        private @Nullable Integer delayS;
        private Enrichment enrichment = Enrichment.NONE;
        private UnknownParameters unknown = UnknownParameters.NONE;

        private Builder(long time, Coordinates coordinates) {
            this.time = time;
            this.coordinates = coordinates;
        }

        public Builder gpsAltitudeFt(@Nullable Integer value) {
            gpsAltitudeFt = value;
            return this;
        }

        public Builder baroAltitudeFt(@Nullable Integer value) {
            baroAltitudeFt = value;
            return this;
        }

        public Builder trackDeg(@Nullable Integer value) {
            trackDeg = value;
            return this;
        }

        public Builder speedKt(@Nullable Integer value) {
            speedKt = value;
            return this;
        }

        public Builder comment(@Nullable String value) {
            comment = value;
            return this;
        }

        public Builder delayS(@Nullable Integer value) {
            delayS = value;
            return this;
        }

        public Builder enrichment(Enrichment value) {
            enrichment = value;
            return this;
        }

        public Builder unknown(UnknownParameters value) {
            unknown = value;
            return this;
        }

        public AircraftPosition build() {
            return new AircraftPosition(
                    time,
                    coordinates,
                    gpsAltitudeFt,
                    baroAltitudeFt,
                    trackDeg,
                    speedKt,
                    comment,
                    delayS,
                    enrichment,
                    unknown);
        }
    }
}
