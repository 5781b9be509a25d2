package org.glidernet.core.domain.pipeline;

import java.util.function.Function;
import org.glidernet.core.domain.arrival.Arrival;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.domain.pipeline.ports.Tables;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/** Adds what the tables know about a position's aircraft and receiver. */
final class Enrich {
    // A further copy needs only its distance and bearing.
    private static final DeviceLookup NO_DEVICES = address -> null;

    private final DeviceLookup devices;
    private final Function<ObjectId.Station, @Nullable Coordinates> sites;

    Enrich(Tables tables) {
        devices = tables.devices();
        sites = station -> tables.sites().apply(station.name());
    }

    Arrival apply(Arrival arrival) {
        return arrival.match(
                first -> first.with(first.report().enriched(devices, sites)),
                further -> further.with(further.report().enriched(NO_DEVICES, sites)),
                alone -> alone);
    }
}
