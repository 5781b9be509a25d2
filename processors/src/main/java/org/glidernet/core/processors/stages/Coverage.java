package org.glidernet.core.processors.stages;

import java.time.Instant;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.glidernet.core.domain.coverage.Reception;
import org.glidernet.core.domain.coverage.Subtotal;
import org.glidernet.core.domain.message.Parcel;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.processors.state.CoverageBook;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;

/**
 * Credits each station with its copy of a position, and then drops the duplicates. It comes after the delay, and asks
 * the privacy rules itself, because a sum cannot be screened afterwards.
 */
public final class Coverage implements Processor<String, Emitted.Onward, String, Emitted> {
    private final PipelineOptions options;
    private final String next;

    private ProcessorContext<String, Emitted> context;
    private PrivacyRules rules;
    private CoverageBook book;
    private long lastReadAtMs;

    /** {@code next} names the stage that gets each {@link Emitted.Onward}. */
    public Coverage(PipelineOptions options, String next) {
        this.options = options;
        this.next = next;
    }

    @Override
    public void init(ProcessorContext<String, Emitted> newContext) {
        context = newContext;
        rules = new PrivacyRules(StateStores.devices(context)::choice, options.unregistered(), null);
        book = new CoverageBook(
                StateStores.COVERAGE.in(context),
                this::write,
                options.rooms().ofATask(),
                options.rooms().heapIsTight(),
                options.meters());
        lastReadAtMs = 0;
        // Each task has a moment of its own, so that they do not hold up the feed all at once.
        Instant moment = Instant.ofEpochSecond(3L * context.taskId().partition());
        context.schedule(
                moment, CoverageBook.ADD_UP_EVERY, PunctuationType.WALL_CLOCK_TIME, wallClockMs -> book.addUp(nowMs()));
        PipelineOptions.everyTick(context, wallClockMs -> book.tidy(nowMs()));
    }

    @Override
    public void process(Record<String, Emitted.Onward> record) {
        Parcel parcel = record.value().parcel();
        Report report = parcel.report();
        if (report != null && report.message().body() instanceof AircraftPosition) {
            lastReadAtMs = report.receivedAtMs();
            credit(record, report);
        }
        if (report == null || !report.duplicate()) {
            context.forward(record, next);
        } else if (parcel.line() != null) {
            context.forward(record.withValue(new Emitted.Onward(parcel.withReport(null))), next);
        }
    }

    private void credit(Record<String, ?> record, Report copy) {
        if (rules.visibility((ObjectId.Aircraft) copy.message().source(), copy.privacy()) != Visibility.HIDDEN) {
            ObjectId.Station receiver = copy.message().receiver();
            String station = receiver != null && rules.mayName(receiver.name()) ? receiver.name() : null;
            // Only a delayed position has a later timestamp. After a long stop it was held for longer than that says.
            long heldMs =
                    record.timestamp() > copy.receivedAtMs() ? context.currentSystemTimeMs() - copy.receivedAtMs() : 0;
            book.add(Reception.of(record.key(), copy, station, heldMs));
        }
    }

    private long nowMs() {
        return options.backlog().reachedMs(context.taskId().partition(), lastReadAtMs, context.currentSystemTimeMs());
    }

    private void write(Subtotal subtotal) {
        context.forward(
                new Record<>(
                        subtotal.recordKey(), new Emitted.ForTopic(subtotal.toBytes()), context.currentSystemTimeMs()),
                Topics.COVERAGE);
    }
}
