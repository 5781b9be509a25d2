package org.glidernet.core.processors.stages;

import io.micrometer.core.instrument.Counter;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.aprs.AprsWriter;
import org.glidernet.core.domain.flight.FlightUpdate;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.config.AprsNames;
import org.glidernet.core.schemas.ObjectId;

/**
 * Withholds or anonymises messages as the opt-outs require. Every message and flight that is published passes through
 * this stage. It comes just before publishing, so that a new opt-out also applies to positions that the delay was
 * holding.
 */
public final class Privacy implements Processor<String, Emitted, String, Emitted> {
    private final Pseudonyms pseudonyms;
    private final Visibility unregistered;
    private final AprsWriter writer;
    private final Counter withheld;
    private ProcessorContext<String, Emitted> context;
    private PrivacyRules rules;

    public Privacy(PipelineOptions options) {
        pseudonyms = options.pseudonyms().get();
        unregistered = options.unregistered();
        writer = new AprsWriter(AprsNames.server(options.settings()));
        withheld = options.meters().withheld();
    }

    @Override
    public void init(ProcessorContext<String, Emitted> newContext) {
        context = newContext;
        rules = new PrivacyRules(StateStores.devices(context)::choice, unregistered, pseudonyms);
    }

    @Override
    public void process(Record<String, Emitted> record) {
        if (record.value() instanceof Emitted.OfFlight flight) {
            FlightUpdate allowed = flight.update().redactedBy(rules);
            if (allowed != null) {
                context.forward(
                        new Record<>(allowed.row().getObjectId(), new Emitted.OfFlight(allowed), record.timestamp()));
            }
        } else {
            screen(record, ((Emitted.Onward) record.value()).parcel());
        }
    }

    private void screen(Record<String, ?> record, Parcel parcel) {
        Parcel allowed = parcel.redactedBy(rules, writer);
        String key = record.key();
        if (parcel.report() != null && allowed.report() == null) {
            withheld.increment();
        } else if (parcel.report() != null && allowed.report() != null) {
            ObjectId source = allowed.report().message().source();
            key = source.equals(parcel.report().message().source()) ? key : source.key();
        }
        if (!allowed.isEmpty()) {
            context.forward(new Record<>(key, new Emitted.Onward(allowed), record.timestamp()));
        }
    }
}
