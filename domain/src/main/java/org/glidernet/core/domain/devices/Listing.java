package org.glidernet.core.domain.devices;

import java.util.ArrayList;
import java.util.List;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;
import org.glidernet.core.domain.privacy.AddressTypes;
import org.glidernet.core.domain.privacy.Visibility;
import org.jspecify.annotations.Nullable;

/** The device database's rows for one address, as stored in {@code ogn.devices}. Most addresses have one row. */
public record Listing(List<Device> devices) {
    public static final Listing NONE = new Listing(List.of());
    public static final int MAX_DEVICES = 16;

    private static final String LETTER_OF_ADDRESS_TYPE = "-IFO";

    /** Where rows disagree, the strictest wins. */
    public Visibility visibility() {
        Visibility strictest = Visibility.PUBLIC;
        for (Device device : devices) {
            strictest = strictest.and(device.visibility());
        }
        return strictest;
    }

    /**
     * The row whose details may be published for an aircraft: the only row, or else the one for its address type.
     * Returns null if there is no such row or the owner has opted out. It also returns null for an address type that
     * the database does not cover.
     */
    public @Nullable Device detailsFor(int addressType) {
        if (!AddressTypes.canBeRegistered(addressType) || visibility() != Visibility.PUBLIC) {
            return null;
        }
        for (Device device : devices) {
            if (devices.size() == 1 || LETTER_OF_ADDRESS_TYPE.indexOf(device.type()) == addressType) {
                return device;
            }
        }
        return null;
    }

    public byte[] toBytes() {
        Binary out = new Binary(StoredKind.DEVICE_LISTING).putByte(devices.size());
        devices.forEach(device -> out.putByte(device.type())
                .putText(device.model())
                .putText(device.registration())
                .putText(device.competitionNumber())
                .putFlag(device.tracked())
                .putFlag(device.identified()));
        return out.toBytes();
    }

    public static Listing read(byte[] value) {
        return Binary.read(StoredKind.DEVICE_LISTING, value, in -> {
            List<Device> devices = new ArrayList<>(1);
            for (int i = in.get(); i > 0; i--) {
                devices.add(new Device(
                        (char) in.get(),
                        Binary.getText(in),
                        Binary.getText(in),
                        Binary.getText(in),
                        Binary.getFlag(in),
                        Binary.getFlag(in)));
            }
            return new Listing(devices);
        });
    }
}
