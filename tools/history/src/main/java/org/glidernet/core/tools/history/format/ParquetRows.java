package org.glidernet.core.tools.history.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** Maps our flat Avro records to Parquet columns of the same names. */
final class ParquetRows extends WriteSupport<GenericRecord> {
    private final Schema schema;
    private @Nullable RecordConsumer consumer;

    ParquetRows(Schema schema) {
        this.schema = schema;
    }

    @Override
    public WriteContext init(ParquetConfiguration unused) {
        return context();
    }

    @Override
    @SuppressWarnings("deprecation")
    public WriteContext init(Configuration unused) {
        return context();
    }

    private WriteContext context() {
        Type[] columns = schema.getFields().stream().map(ParquetRows::column).toArray(Type[]::new);
        return new WriteContext(Types.buildMessage().addFields(columns).named(schema.getName()), Map.of());
    }

    private static Type column(Schema.Field field) {
        boolean optional = field.schema().isUnion();
        Schema value = optional ? field.schema().getTypes().get(1) : field.schema();
        Type.Repetition repetition = optional ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED;
        var column = switch (value.getType()) {
            case STRING -> Types.primitive(PrimitiveTypeName.BINARY, repetition).as(LogicalTypeAnnotation.stringType());
            case LONG ->
                value.getLogicalType() == null
                        ? Types.primitive(PrimitiveTypeName.INT64, repetition)
                        : Types.primitive(PrimitiveTypeName.INT64, repetition)
                                .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MILLIS));
            case INT -> Types.primitive(PrimitiveTypeName.INT32, repetition);
            case DOUBLE -> Types.primitive(PrimitiveTypeName.DOUBLE, repetition);
            case BOOLEAN -> Types.primitive(PrimitiveTypeName.BOOLEAN, repetition);
            default -> throw new IllegalArgumentException(field.name() + " has no Parquet type");
        };
        return column.named(field.name());
    }

    @Override
    public void prepareForWrite(RecordConsumer next) {
        consumer = next;
    }

    @Override
    public void write(GenericRecord row) {
        RecordConsumer out = requireNonNull(consumer);
        out.startMessage();
        for (Schema.Field field : schema.getFields()) {
            Object value = row.get(field.pos());
            if (value != null) {
                out.startField(field.name(), field.pos());
                add(out, value);
                out.endField(field.name(), field.pos());
            }
        }
        out.endMessage();
    }

    private static void add(RecordConsumer out, Object value) {
        if (value instanceof Integer number) {
            out.addInteger(number);
        } else if (value instanceof Long number) {
            out.addLong(number);
        } else if (value instanceof Double number) {
            out.addDouble(number);
        } else if (value instanceof Boolean flag) {
            out.addBoolean(flag);
        } else if (value instanceof Instant time) {
            out.addLong(time.toEpochMilli());
        } else {
            out.addBinary(org.apache.parquet.io.api.Binary.fromConstantByteArray(((String) value).getBytes(UTF_8)));
        }
    }
}
