package org.glidernet.core.domain.arrival;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.message.Report;
import org.jspecify.annotations.Nullable;

/**
 * A position of which another copy came first, from this station or another. It counts for coverage unless its station
 * has that credit already, and only its line is published.
 */
public record FurtherCopy(
        String key, Report report, @Nullable RelayedLine line) implements Arrival {
    public FurtherCopy with(Report other) {
        return new FurtherCopy(key, other, line);
    }

    @Override
    public long receivedAtMs() {
        return report.receivedAtMs();
    }

    @Override
    public Optional<Arrival> withoutLine() {
        return Optional.of(new FurtherCopy(key, report, null));
    }

    @Override
    public <R> R match(Function<FirstCopy, R> first, Function<FurtherCopy, R> further, Function<LineAlone, R> alone) {
        return further.apply(this);
    }

    @Override
    public void dispatch(Consumer<FirstCopy> first, Consumer<FurtherCopy> further, Consumer<LineAlone> alone) {
        further.accept(this);
    }
}
