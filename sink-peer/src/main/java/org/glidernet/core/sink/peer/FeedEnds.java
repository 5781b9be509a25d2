package org.glidernet.core.sink.peer;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.GroupProgress;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.schemas.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Watches where the feed's partitions end. A peer's own consumer cannot tell, since it fetches nothing while the link is down. */
final class FeedEnds implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FeedEnds.class);
    private static final Duration LOOK_EVERY = Duration.ofSeconds(2);

    private final Admin admin;
    private final Worker looker;
    private volatile Map<TopicPartition, Long> ends = Map.of();

    FeedEnds(ServiceContext context) {
        admin = context.kafka().admin();
        looker = Worker.repeating("feed-ends", context.stop(), LOOK_EVERY, this::look);
    }

    void start() {
        looker.start();
    }

    private void look() {
        try {
            ends = GroupProgress.offsets(
                    admin, GroupProgress.partitions(admin, List.of(Topics.FEED)), OffsetSpec.latest());
        } catch (KafkaException e) {
            LOG.debug("cannot find the ends of {}", Topics.FEED, e);
        }
    }

    long recordsAfter(Map<TopicPartition, OffsetAndMetadata> places) {
        return places.entrySet().stream()
                .mapToLong(place -> Math.max(
                        0,
                        ends.getOrDefault(place.getKey(), 0L) - place.getValue().offset()))
                .sum();
    }

    @Override
    public void close() {
        looker.stop(Duration.ZERO);
        admin.close(Duration.ZERO);
    }
}
