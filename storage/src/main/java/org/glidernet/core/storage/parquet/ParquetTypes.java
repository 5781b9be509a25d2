package org.glidernet.core.storage.parquet;

import org.apache.avro.Schema;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/** Maps our flat Avro records to Parquet columns of the same names. */
final class ParquetTypes {
    private ParquetTypes() {}

    static MessageType of(Schema schema) {
        Type[] columns = schema.getFields().stream().map(ParquetTypes::column).toArray(Type[]::new);
        return Types.buildMessage().addFields(columns).named(schema.getName());
    }

    static boolean isTime(ColumnDescriptor column) {
        return column.getPrimitiveType().getLogicalTypeAnnotation()
                instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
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
}
