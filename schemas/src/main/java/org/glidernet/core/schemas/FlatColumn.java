package org.glidernet.core.schemas;

import org.apache.avro.Schema;

/** A field of an Avro record that is a primitive, or a union of null and a primitive in that order. */
record FlatColumn(String name, Schema.Type type, boolean optional) {
    static FlatColumn[] allOf(Schema record) {
        return record.getFields().stream().map(FlatColumn::of).toArray(FlatColumn[]::new);
    }

    private static FlatColumn of(Schema.Field field) {
        Schema schema = field.schema();
        boolean optional = schema.isUnion()
                && schema.getTypes().size() == 2
                && schema.getTypes().get(0).isNullable();
        return new FlatColumn(field.name(), (optional ? schema.getTypes().get(1) : schema).getType(), optional);
    }
}
