package org.glidernet.core.processors;

import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.errors.RetriableException;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.tables.PrivacyKey;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notices when {@code restore} has put another key for pseudonyms in place of the generated one. Only one thread may use it. */
final class KeyWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(KeyWatch.class);
    private static final Duration POLL = Duration.ofMillis(50);

    private final Settings settings;
    private final KafkaClients kafka;
    private @Nullable TopicReader secrets;
    private boolean unchecked;

    KeyWatch(ServiceContext context) {
        settings = context.settings();
        kafka = context.kafka();
    }

    boolean isReplaced(Pseudonyms inUse) {
        if (settings.isSet(Keys.PRIVACY_KEY) || TopicSpec.isRebuild(settings)) {
            return false;
        }
        try {
            if (secrets == null) {
                secrets = TopicReader.forService(kafka, List.of(Topics.SECRETS));
            }
            unchecked |= secrets.follow(POLL).iterator().hasNext();
            boolean replaced = unchecked && PrivacyKey.obtain(settings, kafka).fingerprint() != inUse.fingerprint();
            unchecked = false;
            return replaced;
        } catch (RetriableException e) {
            LOG.debug("cannot read {}", Topics.SECRETS, e);
            return false;
        }
    }

    @Override
    public void close() {
        if (secrets != null) {
            secrets.close();
        }
    }
}
