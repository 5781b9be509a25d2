package org.glidernet.core.domain.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.glidernet.core.domain.text.TextLines;
import org.glidernet.core.schemas.Printable;

/** Any file is refused with a cause that is safe to print, or gives devices that survive being stored. */
public final class DeviceListFuzzer {
    private DeviceListFuzzer() {}

    public static void fuzzerTestOneInput(byte[] file) {
        try (TextLines lines = TextLines.open(new ByteArrayInputStream(file))) {
            DeviceList list = DeviceList.parse(lines.readRest(1 << 20));

            assertThat(list.listings()).isNotEmpty();
            list.listings()
                    .values()
                    .forEach(listing -> assertThat(
                                    Listing.read(listing.toBytes()).toBytes())
                            .isEqualTo(listing.toBytes()));
        } catch (IOException refusal) {
            assertThat(String.valueOf(refusal.getMessage()))
                    .isEqualTo(Printable.of(String.valueOf(refusal.getMessage())));
        }
    }
}
