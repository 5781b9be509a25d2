package org.glidernet.core.domain.pipeline.log;

import java.util.function.Consumer;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.flight.FlightUpdate;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.pipeline.ports.PublicTopics;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.avro.Flight;

/** Gives {@code rows} each record that {@code ogn.flights} would get, and drops all else. */
public record FlightsOnly(Consumer<Flight> rows) implements PublicTopics {
    @Override
    public void flight(FlightUpdate update, long stampMs) {
        if (update.changed()) {
            rows.accept(update.row());
        }
    }

    @Override
    public void message(String key, Report report, long stampMs) {}

    @Override
    public void event(Message timeout, long stampMs) {}

    @Override
    public void line(String key, RelayedLine line, long stampMs) {}
}
