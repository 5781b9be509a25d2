package org.glidernet.core.processors;

import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.glidernet.core.processors.rules.DeviceTable;
import org.glidernet.core.processors.rules.Report;
import org.glidernet.core.processors.rules.Sites;

/** Adds what the global stores know about a position's aircraft and receiver. */
final class Enrich implements Processor<String, Report, String, Report> {
    private ProcessorContext<String, Report> context;
    private DeviceTable devices;
    private KeyValueStore<String, byte[]> sites;

    @Override
    public void init(ProcessorContext<String, Report> newContext) {
        context = newContext;
        devices = new DeviceTable(Store.DEVICES.in(context)::get);
        sites = Store.SITES.in(context);
    }

    @Override
    public void process(Record<String, Report> record) {
        context.forward(record.withValue(
                record.value().enriched(devices, station -> Sites.read(sites.get(station.key())))));
    }
}
