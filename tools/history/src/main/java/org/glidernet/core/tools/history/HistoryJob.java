package org.glidernet.core.tools.history;

import java.time.Instant;
import java.util.Map;
import java.util.function.Function;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicReader;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.tables.OptOutReader;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.tables.SiteTable;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** What one run of a history tool works from. {@code now} is when it started: ages and delays count from then. */
public record HistoryJob(Settings settings, Selection selection, Instant now, Terminal terminal) {
    HistoryJob with(Selection other) {
        return new HistoryJob(settings, other, now, terminal);
    }

    KafkaClients kafka() {
        return new KafkaClients(settings);
    }

    /** The topic to read: {@code live} itself, or its counterpart if the settings name a rebuilt history. */
    String topic(String live) {
        return TopicSpec.output(settings, live);
    }

    /** Reads the current opt-outs from Kafka. */
    OptOuts optOuts() {
        try (OptOutReader reader = OptOutReader.forTool(settings, kafka())) {
            return reader.optOuts();
        }
    }

    Instant oldBefore() {
        return now.minus(Selection.OLD_AFTER);
    }

    /** Reads the stations' current sites from Kafka. */
    Function<ObjectId.Station, @Nullable Coordinates> sites() {
        Map<String, byte[]> sites = TopicReader.latest(kafka(), Topics.STATION_SITES, SiteTable::isValid);
        return station -> SiteTable.read(sites.get(station.key()));
    }
}
