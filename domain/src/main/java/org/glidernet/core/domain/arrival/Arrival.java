package org.glidernet.core.domain.arrival;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.jspecify.annotations.Nullable;

/** What one record of {@code ogn.raw} has become. Each message counts as a first copy until the dedupe knows better. */
public sealed interface Arrival permits FirstCopy, FurtherCopy, LineAlone {
    /** The key of the object that it is about, in the stores and in the topics. */
    String key();

    /** When ingest read it. */
    long receivedAtMs();

    /** The APRS line that goes with it, if any does. */
    @Nullable
    RelayedLine line();

    /** What is left when its line is dropped. */
    Optional<Arrival> withoutLine();

    /** Java 17 has no switch over types. With this, a new kind of arrival is a compile error wherever it is missing. */
    <R> R match(Function<FirstCopy, R> first, Function<FurtherCopy, R> further, Function<LineAlone, R> alone);

    /** As {@link #match}, with no result. */
    void dispatch(Consumer<FirstCopy> first, Consumer<FurtherCopy> further, Consumer<LineAlone> alone);
}
