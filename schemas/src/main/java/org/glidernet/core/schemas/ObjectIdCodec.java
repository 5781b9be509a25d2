package org.glidernet.core.schemas;

import static java.util.Objects.requireNonNullElse;

import co.nstant.in.cbor.model.ByteString;
import co.nstant.in.cbor.model.DataItem;
import co.nstant.in.cbor.model.UnicodeString;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Object IDs and paths to and from CBOR items. */
final class ObjectIdCodec {
    private ObjectIdCodec() {}

    static ObjectId read(String field, DataItem item) {
        try {
            return read(item);
        } catch (InvalidMessageException e) {
            throw new InvalidMessageException(Reason.BAD_OBJECT_ID, field + ": " + e.detail());
        }
    }

    private static ObjectId read(DataItem item) {
        Integer bare = small(item);
        if (bare != null) {
            return new ObjectId.Any(bare);
        }
        List<DataItem> pair = pair(item, "[type, identifier]");
        return switch (requireNonNullElse(small(pair.get(0)), -1)) {
            case 1 -> new ObjectId.Core(name(pair.get(1)));
            case 2 -> new ObjectId.Station(name(pair.get(1)));
            case 3 -> aircraft(pair(pair.get(1), "[address type, address]"));
            default -> throw expected("object type 1, 2 or 3", pair.get(0));
        };
    }

    private static String name(DataItem item) {
        String name = Cbor.text(item);
        if (name == null) {
            throw expected("a name as text", item);
        }
        return name;
    }

    private static ObjectId aircraft(List<DataItem> pair) {
        Integer addressType = small(pair.get(0));
        if (addressType == null) {
            throw expected("an address type of 0 to 63", pair.get(0));
        }
        byte[] raw = Cbor.rawString(pair.get(1));
        Integer address = raw != null && raw.length == 3
                ? Integer.valueOf(new BigInteger(1, raw).intValue())
                : small(pair.get(1));
        if (address == null) {
            throw expected("an address of 3 bytes", pair.get(1));
        }
        return new ObjectId.Aircraft(addressType, address);
    }

    static List<ObjectId> readPath(DataItem item) {
        if (Cbor.integer(item) != null) {
            return List.of(read("path", item));
        }
        List<DataItem> hops = Cbor.elements(item);
        if (hops == null) {
            throw new InvalidMessageException(
                    Reason.BAD_ENVELOPE,
                    "path is " + Diagnostic.brief(item) + ", expected an Object ID or a list of them");
        }
        if (hops.size() == 2 && Cbor.integer(hops.get(0)) != null) {
            return List.of(read("path", item));
        }
        List<ObjectId> path = new ArrayList<>(hops.size());
        for (DataItem hop : hops) {
            path.add(read("path", hop));
        }
        return path;
    }

    static DataItem write(ObjectId id) {
        DataItem type = Cbor.of(id.objectType());
        if (id instanceof ObjectId.Core core) {
            return Cbor.array(type, new UnicodeString(core.name()));
        } else if (id instanceof ObjectId.Station station) {
            return Cbor.array(type, new UnicodeString(station.name()));
        } else if (id instanceof ObjectId.Aircraft aircraft) {
            int address = aircraft.address();
            byte[] raw = {(byte) (address >> 16), (byte) (address >> 8), (byte) address};
            return Cbor.array(type, Cbor.array(Cbor.of(aircraft.addressType()), new ByteString(raw)));
        }
        return type;
    }

    private static List<DataItem> pair(DataItem item, String shape) {
        List<DataItem> pair = Cbor.elements(item);
        if (pair == null || pair.size() != 2) {
            throw expected(shape, item);
        }
        return pair;
    }

    private static @Nullable Integer small(DataItem item) {
        Long value = Cbor.integer(item);
        return value != null && value == value.intValue() ? value.intValue() : null;
    }

    private static InvalidMessageException expected(String what, DataItem found) {
        return new InvalidMessageException(
                Reason.BAD_OBJECT_ID, "expected " + what + ", found " + Diagnostic.brief(found));
    }
}
