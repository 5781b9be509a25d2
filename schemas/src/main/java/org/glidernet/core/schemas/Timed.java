package org.glidernet.core.schemas;

import org.jspecify.annotations.Nullable;

/** A body that reports on a station or an aircraft at some time. */
public sealed interface Timed extends Body permits StationStatus, StationPosition, AircraftPosition, Timeout {
    /** Unix seconds. */
    long time();

    @Nullable
    String comment();
}
