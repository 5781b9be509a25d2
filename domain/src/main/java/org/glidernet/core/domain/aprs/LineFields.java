package org.glidernet.core.domain.aprs;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.comment.PrivacyFacts;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * What the parser found in the body of an APRS line that filters, delays and privacy go by. Its bytes travel through
 * Kafka beside the line, so that only the process that reads the line from outside parses its body.
 *
 * @param named the address that the line gives for its subject, even if that is 000000 or a station's
 */
record LineFields(Content content, ObjectId.@Nullable Aircraft named, PrivacyFacts privacy) {
    byte[] toBytes() {
        Binary out = new Binary(StoredKind.APRS_LINE_FIELDS, 48).putText(content.types());
        Place place = content.written();
        out.putFlag(place != null);
        if (place != null) {
            out.putDouble(place.latitudeDeg())
                    .putDouble(place.longitudeDeg())
                    .putByte(place.symbolTable())
                    .putByte(place.symbol());
        }
        out.putText(content.name())
                .putText(content.addressee())
                .putText(content.innerSource())
                .putCount(content.textAt());
        out.putFlag(named != null);
        if (named != null) {
            out.putByte(named.addressType()).putInt(named.address());
        }
        out.putFlag(privacy.noTrack()).putCount(privacy.addresses().size());
        privacy.addresses().forEach(out::putInt);
        return out.toBytes();
    }

    static LineFields read(byte[] value, int bodyLength) {
        return Binary.read(StoredKind.APRS_LINE_FIELDS, value, in -> {
            Content content = new Content(
                    Binary.required(Binary.getText(in)),
                    Binary.getFlag(in) ? new Place(in.getDouble(), in.getDouble(), character(in), character(in)) : null,
                    Binary.getText(in),
                    Binary.getText(in),
                    Binary.getText(in),
                    Binary.getCount(in));
            if (content.textAt() > bodyLength) {
                throw new IllegalArgumentException("the fields of another line");
            }
            ObjectId.Aircraft named = Binary.getFlag(in) ? new ObjectId.Aircraft(in.get(), in.getInt()) : null;
            boolean noTrack = Binary.getFlag(in);
            List<Integer> addresses = new ArrayList<>(1);
            for (int left = Binary.getCount(in); left > 0; left--) {
                addresses.add(in.getInt());
            }
            return new LineFields(content, named, new PrivacyFacts(addresses, noTrack));
        });
    }

    /** A line that is passed on has one character for each byte. */
    private static char character(ByteBuffer in) {
        return (char) Byte.toUnsignedInt(in.get());
    }
}
