package org.glidernet.core.runtime.tables;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.telemetry.UnreadableValues;
import org.glidernet.core.schemas.Topics;

/** Reads the owners' current privacy choices from {@code ogn.devices} and {@code ogn.opt-outs}. Only one thread may use it. */
public final class OptOutReader implements AutoCloseable {
    private static final Duration LIST_PATIENCE = Duration.ofSeconds(10);

    private final TopicReader devices;
    private final OptOuts optOuts;
    private final UnreadableValues unreadable;

    /** Blocks until it has read everything that is in the topic. */
    public OptOutReader(Settings settings, KafkaClients kafka) {
        this(settings, kafka, UnreadableValues.logged(Topics.DEVICES));
    }

    OptOutReader(Settings settings, KafkaClients kafka, UnreadableValues unreadable) {
        this.unreadable = unreadable;
        devices = TopicReader.forService(kafka, List.of(Topics.DEVICES, TopicSpec.OPT_OUTS));
        try {
            optOuts = new OptOuts(
                    policy -> PrivacyKey.find(settings, kafka, policy).stream()
                            .map(Pseudonyms::new)
                            .toList(),
                    settings);
            devices.forEach(this::add);
            devices.seekToEnd();
        } catch (RuntimeException e) {
            devices.close();
            throw e;
        }
    }

    /**
     * A reader for a tool, whose output must be complete. It fails if this process lacks the pseudonym key, or if a
     * required first device list does not arrive within 10 s. In both cases messages would have to be withheld.
     */
    public static OptOutReader forTool(Settings settings, KafkaClients kafka) {
        OptOutReader reader = new OptOutReader(settings, kafka);
        try {
            reader.awaitList();
            if (reader.optOuts.rules().pseudonyms() == null) {
                throw keyNeeded(settings);
            }
            return reader;
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    private void awaitList() {
        long deadline = System.nanoTime() + LIST_PATIENCE.toNanos();
        while (optOuts.awaitsList()) {
            if (System.nanoTime() > deadline) {
                throw CommandException.failed("processors is still waiting for " + OptOuts.FIRST_LIST
                        + ", and nothing is given out before the opt-outs are known");
            }
            follow(Duration.ofMillis(200));
        }
    }

    public static CommandException keyNeeded(Settings settings) {
        return CommandException.usage(
                settings.isSet(Keys.PRIVACY_KEY)
                        ? "privacy.key is not the one that processors uses, and opt-outs cannot be applied without that"
                        : "privacy.key is not set, and " + Topics.SECRETS
                                + " gives no key that processors uses; opt-outs cannot be"
                                + " applied without it, so set privacy.key as for processors");
    }

    public OptOuts optOuts() {
        return optOuts;
    }

    /** Applies the records that have arrived since the last read, waiting at most that long for any. */
    public void follow(Duration patience) {
        // A caller may ask only now and then, and an opt-out can be behind a whole import.
        for (Duration wait = patience; ; wait = Duration.ZERO) {
            Iterator<ConsumerRecord<String, byte[]>> records =
                    devices.follow(wait).iterator();
            if (!records.hasNext()) {
                return;
            }
            records.forEachRemaining(this::add);
        }
    }

    private void add(ConsumerRecord<String, byte[]> record) {
        unreadable.run(() -> optOuts.add(record));
    }

    @Override
    public void close() {
        devices.close();
    }
}
