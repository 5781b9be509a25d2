package org.glidernet.core.domain.pipeline;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.admission.BlockedNames;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.AprsWriter;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.arrival.Arrival;
import org.glidernet.core.domain.arrival.FirstCopy;
import org.glidernet.core.domain.arrival.LineAlone;
import org.glidernet.core.domain.capacity.CapacityLimit;
import org.glidernet.core.domain.capacity.Intake;
import org.glidernet.core.domain.dedupe.SeenNoTrack;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.pipeline.ports.InternalTopics;
import org.glidernet.core.domain.pipeline.ports.PipelineSettings;
import org.glidernet.core.domain.pipeline.ports.RawRecord;
import org.glidernet.core.domain.pipeline.ports.Tables;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Reason;
import org.jspecify.annotations.Nullable;

/**
 * Passes on what {@link Admission} lets in and {@link Intake} has room for, and rejects the rest. An APRS line goes on
 * even if its message is invalid, and a message that came without a line is given one here.
 */
final class Validate {
    private final Admission admission;
    private final BlockedNames blocks;
    private final AprsWriter writer;
    private final Intake intake;
    private final BooleanSupplier hasLineReaders;
    private final InternalTopics topics;

    Validate(PipelineSettings settings, Intake intake, Tables tables, InternalTopics topics) {
        admission = new Admission(settings.cluster());
        blocks = tables.blocks();
        writer = settings.lineWriter();
        hasLineReaders = tables.hasLineReaders();
        this.intake = intake;
        this.topics = topics;
    }

    Optional<Arrival> apply(RawRecord raw) {
        try {
            blocks.check(raw.origin(), raw.line(), raw.readAtMs());
            return raw.isOnlyALine() ? admitLine(raw) : admitMessage(raw);
        } catch (InvalidMessageException e) {
            raw.reject(e);
            return CapacityLimit.isRefusal(e) || e.reason() == Reason.BLOCKED ? Optional.empty() : lineAloneOf(raw);
        }
    }

    private Optional<Arrival> admitLine(RawRecord raw) {
        RelayedLine line = raw.line();
        // Such a line leaves a note in the store, as a new aircraft does.
        if (line != null && line.line().privacy().noTrack()) {
            intake.takeNote(SeenNoTrack.key(line.line().source()), raw.origin().deliveredBy(), raw.readAtMs());
        }
        return lineAloneOf(raw);
    }

    private static Optional<Arrival> lineAloneOf(RawRecord raw) {
        return Optional.ofNullable(raw.line()).map(line -> new LineAlone(line.key(), line, raw.readAtMs()));
    }

    private Optional<Arrival> admitMessage(RawRecord raw) {
        Message decoded = raw.decoded();
        Admission.Admitted admitted = decoded != null
                ? admission.admitDecoded(decoded, raw.origin(), raw.readAtMs())
                : admission.admit(raw.payload(), raw.origin(), raw.readAtMs());
        Message message = admitted.message();
        blocks.check(message, raw.origin(), raw.readAtMs());
        if (message.body() instanceof CoreStatus) {
            topics.peerStatus(message, raw.readAtMs());
            return Optional.empty();
        }
        String key = message.source().key();
        Report report = admitted.with(intake.take(key, message, raw.origin().deliveredBy(), raw.readAtMs()))
                .toReport(raw.readAtMs());
        boolean needsLine = !raw.origin().isAprs() && hasLineReaders.getAsBoolean();
        return Optional.of(new FirstCopy(key, report, needsLine ? lineFor(report, admitted.own()) : raw.line()));
    }

    private @Nullable RelayedLine lineFor(Report report, boolean own) {
        AprsLine line = writer.write(report);
        if (line == null) {
            return null;
        }
        // If APRS cannot carry an aircraft's Object ID, the line's echo from an upstream would make a second aircraft.
        ObjectId source = report.message().source();
        boolean keepsItsId = source instanceof ObjectId.Station || source.equals(line.aircraft());
        return RelayedLine.of(line, 0, own && keepsItsId);
    }
}
