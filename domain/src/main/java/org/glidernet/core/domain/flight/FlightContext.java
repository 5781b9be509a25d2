package org.glidernet.core.domain.flight;

import java.util.function.Consumer;
import org.glidernet.core.domain.airfields.Airfields;
import org.glidernet.core.domain.privacy.NoTrackNews;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.store.Lifetimes;

/**
 * What a {@link FlightWatch} works with, and where its findings go.
 *
 * @param rules they must have the key for pseudonyms
 */
public record FlightContext(
        PrivacyRules rules,
        Airfields airfields,
        Lifetimes lifetimes,
        Consumer<FlightUpdate> updates,
        Consumer<NoTrackNews> noTrack) {}
