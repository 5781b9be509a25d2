package org.glidernet.core.schemas;

import co.nstant.in.cbor.model.DataItem;
import co.nstant.in.cbor.model.UnicodeString;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects a body's parameters, leaves out the absent ones, and puts the rest in ascending order. */
final class BodyWriter {
    private final SortedMap<Long, DataItem> parameters = new TreeMap<>();

    BodyWriter integer(long id, @Nullable Number value) {
        return put(id, value == null ? null : Cbor.of(value.longValue()));
    }

    BodyWriter text(long id, @Nullable String value) {
        return put(id, value == null ? null : new UnicodeString(value));
    }

    BodyWriter texts(long id, List<String> values) {
        return put(
                id,
                values.isEmpty()
                        ? null
                        : Cbor.array(values.stream().map(UnicodeString::new).toArray(DataItem[]::new)));
    }

    BodyWriter coordinates(long id, @Nullable Coordinates value) {
        return put(id, value == null ? null : Cbor.array(Cbor.of(value.latitude()), Cbor.of(value.longitude())));
    }

    BodyWriter objectId(long id, ObjectId value) {
        return put(id, ObjectIdCodec.write(value));
    }

    BodyWriter unknown(UnknownParameters unknown) {
        unknown.items().forEach(parameters::putIfAbsent);
        return this;
    }

    private BodyWriter put(long id, @Nullable DataItem item) {
        if (item != null) {
            parameters.put(id, item);
        }
        return this;
    }

    DataItem toItem() {
        var map = new co.nstant.in.cbor.model.Map(parameters.size());
        parameters.forEach((id, item) -> map.put(Cbor.of(id), item));
        return map;
    }
}
