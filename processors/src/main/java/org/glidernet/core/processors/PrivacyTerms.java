package org.glidernet.core.processors;

import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.OptOutReader;
import org.glidernet.core.runtime.tables.PrivacyKey;
import org.glidernet.core.runtime.tables.PrivacyPolicy;
import org.jspecify.annotations.Nullable;

/**
 * What the privacy rules need besides the device list: the key for pseudonyms, and how to treat aircraft that are not
 * in the list.
 */
record PrivacyTerms(Pseudonyms key, Visibility unregistered) {
    /**
     * The live pipeline takes the terms from its settings, and stores them in Kafka for all other processes. A rebuild
     * follows the stored terms. Returns null while a device list is required but none has been loaded yet.
     */
    static @Nullable PrivacyTerms settle(ServiceContext context) {
        Settings settings = context.settings();
        if (TopicSpec.isRebuild(settings)) {
            return ofLivePipeline(settings, context.kafka());
        }
        Pseudonyms key = PrivacyKey.obtain(settings, context.kafka());
        PrivacyPolicy.announce(settings, context.kafka(), key, context.clock());
        boolean awaitsList = settings.isSet(Keys.DEVICES_SOURCE)
                && DeviceTable.read(context.kafka()).lastChanged() == null;
        return awaitsList ? null : new PrivacyTerms(key, settings.get(Keys.PRIVACY_UNREGISTERED));
    }

    private static @Nullable PrivacyTerms ofLivePipeline(Settings settings, KafkaClients kafka) {
        try (OptOutReader live = new OptOutReader(settings, kafka)) {
            PrivacyRules rules = live.optOuts().rules();
            if (rules.pseudonyms() == null) {
                throw OptOutReader.keyNeeded(settings);
            }
            return live.optOuts().awaitsList() ? null : new PrivacyTerms(rules.pseudonyms(), rules.unregistered());
        }
    }
}
