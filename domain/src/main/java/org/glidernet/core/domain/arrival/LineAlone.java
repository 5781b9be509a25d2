package org.glidernet.core.domain.arrival;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.glidernet.core.domain.aprs.relay.RelayedLine;

/** An APRS line that makes no message, or whose message was rejected or was a duplicate of no further use. */
public record LineAlone(String key, RelayedLine line, long receivedAtMs) implements Arrival {
    @Override
    public Optional<Arrival> withoutLine() {
        return Optional.empty();
    }

    @Override
    public <R> R match(Function<FirstCopy, R> first, Function<FurtherCopy, R> further, Function<LineAlone, R> alone) {
        return alone.apply(this);
    }

    @Override
    public void dispatch(Consumer<FirstCopy> first, Consumer<FurtherCopy> further, Consumer<LineAlone> alone) {
        alone.accept(this);
    }
}
