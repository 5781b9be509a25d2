package org.glidernet.core.domain.pipeline.ports;

import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.domain.capacity.HeldLimits;
import org.glidernet.core.domain.capacity.Intake;

/** How much the pipeline of one partition may remember. {@code capacity} is the partition's part. */
public record Bounds(Capacity capacity, Intake intake, HeldLimits held) {}
