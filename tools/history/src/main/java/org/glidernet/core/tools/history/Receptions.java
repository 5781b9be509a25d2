package org.glidernet.core.tools.history;

import java.time.Instant;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.glidernet.core.domain.admission.Admission;
import org.glidernet.core.domain.admission.BlockedNames;
import org.glidernet.core.domain.admission.Origin;
import org.glidernet.core.domain.delay.Delays;
import org.glidernet.core.domain.devices.DeviceLookup;
import org.glidernet.core.domain.message.HistoryRows;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.tables.BlockTable;
import org.glidernet.core.runtime.tables.DelayTable;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.schemas.Coordinates;
import org.glidernet.core.schemas.InvalidMessageException;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/**
 * Converts records of {@code ogn.raw} to positions, for {@code export --receptions}. It applies the rules of every
 * step of the pipeline except dedupe and track, so each station's copy of a position is kept.
 */
record Receptions(
        Admission admission,
        BlockedNames blocks,
        Function<ObjectId.Station, @Nullable Coordinates> sites,
        Delays delays,
        PrivacyRules privacy,
        DeviceLookup devices,
        Instant now) {

    static Receptions read(HistoryJob job, OptOuts optOuts) {
        Map<Integer, Integer> delays = DelayTable.list(job.kafka());
        return new Receptions(
                new Admission(new ObjectId.Core(job.settings().get(Keys.CLUSTER_NAME))),
                BlockTable.read(job.kafka()).names(),
                job.sites(),
                new Delays(delays::get, delays::isEmpty),
                optOuts.rules(),
                DeviceTable.read(job.kafka()),
                job.now());
    }

    /** Returns null if the record is not a valid aircraft position, is still delayed, or must be withheld. */
    @Nullable
    Position of(ConsumerRecord<String, byte[]> record) {
        Admission.Admitted admitted;
        try {
            Origin origin = RawRecords.originOf(record.headers());
            blocks.check(origin, AprsRecords.lineIn(record.headers()), record.timestamp());
            admitted = admission.admit(record.value(), origin, record.timestamp());
            blocks.check(admitted.message(), origin, record.timestamp());
        } catch (InvalidMessageException alreadyInRejected) {
            return null;
        }
        if (!(admitted.message().source() instanceof ObjectId.Aircraft)) {
            return null;
        }
        Report report = admitted.toReport(record.timestamp()).enriched(devices, sites);
        int delayS = delays.secondsFor(report, null);
        if (delayS > 0 && record.timestamp() + delayS * 1_000L > now.toEpochMilli()) {
            return null;
        }
        Report allowed = (delayS > 0 ? report.delayedBy(delayS) : report).redactedBy(privacy);
        return allowed == null ? null : HistoryRows.position(allowed);
    }
}
