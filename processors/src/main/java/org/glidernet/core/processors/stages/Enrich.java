package org.glidernet.core.processors.stages;

import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.processors.state.GlobalTable;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.schemas.Coordinates;

/** Adds what the global stores know about a position's aircraft and receiver. */
public final class Enrich implements Processor<String, Parcel, String, Parcel> {
    // A duplicate needs only its distance and bearing.
    private static final DeviceLookup NO_DEVICES = address -> null;

    private ProcessorContext<String, Parcel> context;
    private DeviceLookup devices;
    private GlobalTable<String, Coordinates> sites;

    @Override
    public void init(ProcessorContext<String, Parcel> newContext) {
        context = newContext;
        devices = StateStores.devices(context);
        sites = StateStores.SITES.in(context);
    }

    @Override
    public void process(Record<String, Parcel> record) {
        Report report = record.value().report();
        Report enriched = report == null
                ? null
                : report.enriched(report.duplicate() ? NO_DEVICES : devices, station -> sites.get(station.name()));
        context.forward(record.withValue(record.value().withReport(enriched)));
    }
}
