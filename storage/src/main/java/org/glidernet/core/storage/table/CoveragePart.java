package org.glidernet.core.storage.table;

import java.time.Instant;
import java.util.Base64;
import java.util.Optional;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.glidernet.core.domain.coverage.Subtotal;
import org.jspecify.annotations.Nullable;

/** A {@link Subtotal} as a row. Queries can add up its counts. Its {@code tally} lets the Core add up ranges too. */
public final class CoveragePart extends GenericData.Record {
    private static final Schema SCHEMA = SchemaBuilder.record("CoveragePart")
            .fields()
            .requiredString("name")
            .name("start_time")
            .type(LogicalTypes.timestampMillis().addToSchema(Schema.create(Schema.Type.LONG)))
            .noDefault()
            .requiredLong("part")
            .optionalLong("import_id")
            .requiredLong("receptions")
            .requiredLong("exclusive_receptions")
            .optionalInt("range_m")
            .requiredString("tally")
            .endRecord();

    CoveragePart() {
        super(SCHEMA);
    }

    /** {@code importId} is the same for all that one pass over a log has counted, and null for what the Core heard. */
    public CoveragePart(Subtotal subtotal, @Nullable Long importId) {
        this();
        put("name", subtotal.of().station());
        put("start_time", subtotal.of().start());
        put("part", subtotal.id());
        put("import_id", importId);
        put("receptions", subtotal.tally().receptions());
        put("exclusive_receptions", subtotal.tally().exclusiveReceptions());
        put("range_m", subtotal.tally().rangeM());
        // No later record of it follows a row, so it counts as closed.
        put("tally", Base64.getEncoder().encodeToString(subtotal.close().toBytes()));
    }

    public Subtotal subtotal() {
        return Subtotal.read(subtotalBytes());
    }

    byte[] subtotalBytes() {
        return Base64.getDecoder().decode((String) get("tally"));
    }

    public String name() {
        return (String) get("name");
    }

    Instant startTime() {
        return (Instant) get("start_time");
    }

    long part() {
        return (Long) get("part");
    }

    Optional<Long> importId() {
        return Optional.ofNullable((Long) get("import_id"));
    }

    long receptions() {
        return (Long) get("receptions");
    }
}
