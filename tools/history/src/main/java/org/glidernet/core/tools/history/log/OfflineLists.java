package org.glidernet.core.tools.history.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.security.SecureRandom;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.pipeline.log.LogPipeline;
import org.glidernet.core.domain.pipeline.log.LogRows;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.store.Lifetimes;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.HeapWatch;
import org.glidernet.core.runtime.tables.ListSource;
import org.jspecify.annotations.Nullable;

/** The lists that the pipeline needs. With no Kafka, they come straight from their sources. */
public record OfflineLists(Settings settings, Map<Integer, Listing> devices, AirfieldList airfields) {
    public static OfflineLists load(Settings settings) {
        return new OfflineLists(settings, devices(settings), airfields(settings));
    }

    public static AirfieldList airfields(Settings settings) {
        String source = settings.find(Keys.AIRFIELDS_SOURCE);
        return source == null ? AirfieldList.EMPTY : new ListSource(source).airfields();
    }

    /** Empty if {@code devices.source} is not set. */
    public static Map<Integer, Listing> devices(Settings settings) {
        String source = settings.find(Keys.DEVICES_SOURCE);
        return source == null
                ? Map.of()
                : new HashMap<>(new ListSource(source).devices().listings());
    }

    /** Null if {@code privacy.key} is not set. */
    public static @Nullable Pseudonyms givenKey(Settings settings) {
        String key = settings.find(Keys.PRIVACY_KEY);
        return key == null ? null : new Pseudonyms(key.getBytes(UTF_8));
    }

    /** For pseudonyms that need hold only within one run. */
    public static Pseudonyms givenOrRandomKey(Settings settings) {
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        return requireNonNullElse(givenKey(settings), new Pseudonyms(random));
    }

    public LogPipeline pipeline(Pseudonyms key, LogRows rows) {
        DeviceLookup lookup = devices::get;
        return new LogPipeline(
                lookup,
                new PrivacyRules(lookup::choice, settings.get(Keys.PRIVACY_UNREGISTERED), key),
                airfields.lookup(),
                new Lifetimes(settings.get(Keys.EVENTS_TIMEOUT)),
                HeapWatch.capacity(settings, false),
                rows);
    }

    /** Says what the pipeline has left out, of the lines that could be read. */
    public void sayLosses(LogPipeline pipeline, Consumer<String> say) {
        pipeline.rejected()
                .forEach((reason, count) ->
                        say.accept(String.format(Locale.ROOT, "  rejected %,d: %s", count, reason.label())));
        pipeline.refused().forEach((limit, count) -> {
            String what = switch (limit) {
                case AIRCRAFT -> "positions";
                case STATIONS, LONG_COMMENTS -> "messages";
                case PATH_NAMES -> "receivers' names";
            };
            say.accept(String.format(
                    Locale.ROOT,
                    "%,d %s were left out, since %s.",
                    count,
                    what,
                    limit.explain(HeapWatch.capacity(settings, false))));
        });
    }
}
