package org.glidernet.core.domain.flight;

import java.time.Duration;
import java.util.function.Consumer;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.privacy.NoTrackNews;
import org.glidernet.core.domain.privacy.PrivacyRules;

/**
 * What a {@link FlightWatch} works with, and where its findings go.
 *
 * @param rules they must have the key for pseudonyms
 * @param timeout the silence after which an aircraft times out
 */
public record FlightContext(
        PrivacyRules rules,
        Airfields airfields,
        Duration timeout,
        Consumer<FlightUpdate> updates,
        Consumer<NoTrackNews> noTrack) {}
