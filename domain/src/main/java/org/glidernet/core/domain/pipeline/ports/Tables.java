package org.glidernet.core.domain.pipeline.ports;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.glidernet.core.domain.admission.BlockedNames;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.schemas.Coordinates;
import org.jspecify.annotations.Nullable;

/**
 * What the pipelines of all partitions look up. Each answer is as of the moment of asking.
 *
 * @param sites a station's site by its name, or null
 * @param hasLineReaders whether any process reads APRS lines. While none does, no line is written for a message.
 */
public record Tables(
        DeviceLookup devices,
        Function<String, @Nullable Coordinates> sites,
        BlockedNames blocks,
        Delays delays,
        Airfields airfields,
        BooleanSupplier hasLineReaders) {}
