package org.glidernet.core.tools.history.log;

import static java.util.Objects.requireNonNullElse;

import java.security.SecureRandom;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.domain.capacity.Capacity;
import org.glidernet.core.domain.capacity.CapacityLimit;
import org.glidernet.core.domain.devices.Device;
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
import org.glidernet.core.runtime.tables.PrivacyKey;
import org.glidernet.core.schemas.Reason;

/** The lists that the pipeline needs. With no Kafka, they come straight from their sources. */
public record OfflineLists(Settings settings, Map<Integer, Listing> devices, AirfieldList airfields) {
    public static OfflineLists load(Settings settings) {
        return new OfflineLists(settings, devices(settings), airfields(settings));
    }

    /** These lists, in which those addresses are not tracked. */
    public OfflineLists hiding(Set<Integer> addresses) {
        Map<Integer, Listing> all = new HashMap<>(devices);
        addresses.forEach(
                address -> all.put(address, new Listing(List.of(new Device('F', null, null, null, false, false)))));
        return new OfflineLists(settings, all, airfields);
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

    /** For pseudonyms that need hold only within one run. */
    public static Pseudonyms givenOrRandomKey(Settings settings) {
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        return requireNonNullElse(PrivacyKey.given(settings), new Pseudonyms(random));
    }

    /** For one of so many shards of the aircraft. Each may know all stations. */
    public LogPipeline pipeline(Pseudonyms key, LogRows rows, int shards) {
        Capacity whole = HeapWatch.capacity(settings, false);
        DeviceLookup lookup = devices::get;
        return new LogPipeline(
                lookup,
                new PrivacyRules(lookup::choice, settings.get(Keys.PRIVACY_UNREGISTERED), key),
                airfields.lookup(),
                lifetimes(),
                whole.part(shards).with(null, whole.stations()),
                rows);
    }

    public Lifetimes lifetimes() {
        return new Lifetimes(settings.get(Keys.EVENTS_TIMEOUT));
    }

    /** Says what the pipeline has left out, of the lines that could be read. */
    public void sayLosses(List<LogPipeline> pipelines, Consumer<String> say) {
        Map<Reason, Long> rejected = new EnumMap<>(Reason.class);
        Map<CapacityLimit, Long> refused = new EnumMap<>(CapacityLimit.class);
        for (LogPipeline pipeline : pipelines) {
            pipeline.rejected().forEach((reason, count) -> rejected.merge(reason, count, Long::sum));
            pipeline.refused().forEach((limit, count) -> refused.merge(limit, count, Long::sum));
        }
        rejected.forEach(
                (reason, count) -> say.accept(String.format(Locale.ROOT, "  rejected %,d: %s", count, reason.label())));
        refused.forEach((limit, count) -> {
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
