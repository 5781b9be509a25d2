package org.glidernet.core.tools.history;

import java.security.SecureRandom;
import java.util.Map;
import java.util.function.Consumer;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.pipeline.log.FlightsOnly;
import org.glidernet.core.domain.pipeline.log.LogPipeline;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.store.Lifetimes;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.HeapWatch;
import org.glidernet.core.runtime.tables.ListSource;
import org.glidernet.core.schemas.avro.Flight;

/** Sets up the search for flights in a log. With no Kafka, the lists come straight from their sources. */
public final class OfflineFlights {
    private OfflineFlights() {}

    public static AirfieldList airfields(Settings settings) {
        String source = settings.find(Keys.AIRFIELDS_SOURCE);
        return source == null ? AirfieldList.EMPTY : new ListSource(source).airfields();
    }

    public static LogPipeline of(Settings settings, AirfieldList list, Consumer<Flight> rows) {
        String deviceSource = settings.find(Keys.DEVICES_SOURCE);

        Map<Integer, Listing> listings = deviceSource == null
                ? Map.of()
                : new ListSource(deviceSource).devices().listings();
        DeviceLookup devices = listings::get;

        // Pseudonyms need only hold within one run.
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        PrivacyRules rules =
                new PrivacyRules(devices::choice, settings.get(Keys.PRIVACY_UNREGISTERED), new Pseudonyms(key));
        return new LogPipeline(
                devices,
                rules,
                list.lookup(),
                new Lifetimes(settings.get(Keys.EVENTS_TIMEOUT)),
                HeapWatch.capacity(settings, false),
                new FlightsOnly(rows));
    }
}
