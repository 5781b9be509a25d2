package org.glidernet.core.domain.arrival;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.message.Report;
import org.jspecify.annotations.Nullable;

/** A message that is new. It is published, with its line. */
public record FirstCopy(String key, Report report, @Nullable RelayedLine line) implements Arrival {
    public FirstCopy with(Report other) {
        return new FirstCopy(key, other, line);
    }

    @Override
    public long receivedAtMs() {
        return report.receivedAtMs();
    }

    @Override
    public Optional<Arrival> withoutLine() {
        return Optional.of(new FirstCopy(key, report, null));
    }

    @Override
    public <R> R match(Function<FirstCopy, R> first, Function<FurtherCopy, R> further, Function<LineAlone, R> alone) {
        return first.apply(this);
    }

    @Override
    public void dispatch(Consumer<FirstCopy> first, Consumer<FurtherCopy> further, Consumer<LineAlone> alone) {
        first.accept(this);
    }
}
