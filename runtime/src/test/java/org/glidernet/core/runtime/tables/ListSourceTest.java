package org.glidernet.core.runtime.tables;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.SortedMap;
import java.util.zip.GZIPOutputStream;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.devices.DeviceList;
import org.glidernet.core.domain.devices.Listing;
import org.glidernet.core.domain.privacy.Visibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListSourceTest {
    private static final Device PIK = new Device('O', "Pik-20 D/E, Zugvögel's", "X-0456", "A1", true, true);

    @ParameterizedTest
    @ValueSource(strings = {"devices.csv", "devices-with-type.csv", "devices.json"})
    void eachFormThatIsServedGivesTheSameList(String file) {
        SortedMap<Integer, Listing> listings =
                new ListSource("src/test/resources/ddb/" + file).devices().listings();

        assertThat(listings).containsOnlyKeys(0x000001, 0x400001, 0xDD0001, 0xDD0002, 0xDD0003, 0xDD0004, 0xDD0005);
        assertThat(listings.get(1).devices()).containsExactly(PIK);
        assertThat(listings.get(0xDD0003).devices()).containsExactly(new Device('F', null, null, null, false, true));
        assertThat(listings.get(0xDD0004).visibility()).isEqualTo(Visibility.ANONYMOUS);
    }

    @Test
    void aSmallFileThatUnpacksToOver32MegabytesIsRefused(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("devices.csv.gz");
        try (OutputStream zip = new GZIPOutputStream(Files.newOutputStream(file))) {
            zip.write(("F,000001,,,,Y,Y\n" + " ".repeat(32 << 20)).getBytes(US_ASCII));
        }

        assertThatThrownBy(new ListSource(file.toString())::devices)
                .hasMessageContaining("it has over 33554432 characters");
    }

    @Test
    void aDownloadThatDoesNotEndIsGivenUp() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            ListSource source = new ListSource("http://127.0.0.1:" + silent.getLocalPort() + "/");

            assertThatThrownBy(() -> source.load(DeviceList::parse, Duration.ofMillis(100)))
                    .hasMessageContaining("the download took over 100ms");
        }
    }

    @Test
    void aUrlIsShownWithoutItsSecrets() {
        assertThat(new ListSource("https://user:s3cret@ddb.example/list?token=s3cret"))
                .hasToString("https://ddb.example/list");
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://u:s3cret@no_host/?t=s3cret", "https://u:s3cret@no host/?t=s3cret"})
    void soIsOneThatIsNotValid(String url) {
        assertThatThrownBy(new ListSource(url)::devices)
                .hasMessageContaining("not a valid URL")
                .hasMessageNotContaining("s3cret");
    }
}
