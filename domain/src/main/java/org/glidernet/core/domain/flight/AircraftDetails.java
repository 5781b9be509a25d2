package org.glidernet.core.domain.flight;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.comment.PrivacyFacts;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.text.KeptText;
import org.glidernet.core.domain.text.Words;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.avro.Flight;
import org.jspecify.annotations.Nullable;

/** What a flight's record says about the aircraft, and about who heard it. */
final class AircraftDetails {
    private static final int MOST_RECEIVERS = 3;

    private final List<String> receivers = new ArrayList<>(MOST_RECEIVERS + 1);
    private @Nullable Integer type;
    private @Nullable String registration;
    private @Nullable String competitionNumber;
    private @Nullable String model;
    private final KeptText comment = new KeptText();

    AircraftDetails() {}

    AircraftDetails(ByteBuffer in) {
        receivers.addAll(Words.of(Binary.required(Binary.getText(in))));
        type = Binary.getOptionalInt(in);
        registration = Binary.getText(in);
        competitionNumber = Binary.getText(in);
        model = Binary.getText(in);
        comment.set(Binary.getText(in));
    }

    /** The last type that the aircraft gave, since not every source gives one. */
    @Nullable
    Integer type() {
        return type;
    }

    /** Those of its last position. */
    PrivacyFacts privacy(ObjectId.Aircraft aircraft) {
        return PrivacyFacts.inComment(aircraft, comment.get());
    }

    void update(Report report, AircraftPosition fix) {
        // A field that keeps its object costs the garbage collector nothing.
        Integer newType = report.tokens().aircraftType();
        if (newType != null && !newType.equals(type)) {
            type = newType;
        }
        if (!Objects.equals(registration, report.registration())
                || !Objects.equals(competitionNumber, fix.enrichment().competitionNumber())
                || !Objects.equals(model, report.model())) {
            registration = report.registration();
            competitionNumber = fix.enrichment().competitionNumber();
            model = report.model();
        }
        comment.set(fix.comment());
        ObjectId.Station receiver = report.message().receiver();
        if (receiver != null && receivers.indexOf(receiver.name()) != 0) {
            receivers.remove(receiver.name());
            receivers.add(0, receiver.name());
            receivers
                    .subList(Math.min(receivers.size(), MOST_RECEIVERS), receivers.size())
                    .clear();
        }
    }

    void addTo(Flight row) {
        row.setLastReceivers(receivers.isEmpty() ? null : String.join(" ", receivers));
        row.setAircraftType(type);
        row.setRegistration(registration);
        row.setCompetitionNumber(competitionNumber);
        row.setModel(model);
        row.setComment(comment.get());
    }

    void write(Binary out) {
        out.putText(String.join(" ", receivers))
                .putOptionalInt(type)
                .putText(registration)
                .putText(competitionNumber)
                .putText(model)
                .putText(comment.get());
    }
}
