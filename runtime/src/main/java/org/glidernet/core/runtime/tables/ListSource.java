package org.glidernet.core.runtime.tables;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.domain.devices.AircraftNames;
import org.glidernet.core.domain.devices.DeviceList;
import org.glidernet.core.domain.devices.EntryList;
import org.glidernet.core.domain.text.TextLines;
import org.glidernet.core.runtime.http.WebClient;
import org.glidernet.core.runtime.lifecycle.CommandException;

/** Where a list of devices, airfields or contest entries comes from: a file, or an HTTP or HTTPS URL. */
public record ListSource(String location) {

    private static final Duration DOWNLOAD_LIMIT = Duration.ofMinutes(2);

    // The size limit for a download, in bytes, and for the unpacked text of any list, in characters.
    static final int MAX_BYTES = 32 << 20;

    interface Parser<T> {
        T parse(String text) throws IOException;
    }

    public DeviceList devices() {
        return load(DeviceList::parse, DOWNLOAD_LIMIT);
    }

    public AirfieldList airfields() {
        return load(AirfieldList::parse, DOWNLOAD_LIMIT);
    }

    public EntryList entries(AircraftNames names) {
        return load(text -> EntryList.read(text, names), DOWNLOAD_LIMIT);
    }

    <T> T load(Parser<T> parser, Duration downloadLimit) {
        try (TextLines lines =
                TextLines.open(isUrl() ? download(downloadLimit) : Files.newInputStream(Path.of(location)))) {
            return parser.parse(lines.readRest(MAX_BYTES));
        } catch (IOException | IllegalArgumentException e) {
            throw CommandException.failed("cannot use " + this, e);
        }
    }

    private boolean isUrl() {
        return location.matches("(?i)https?://.*");
    }

    private InputStream download(Duration limit) throws IOException {
        WebClient.Answer answer = new WebClient(limit, MAX_BYTES, HttpClient.Redirect.NORMAL)
                .send(HttpRequest.newBuilder(uri()).build());
        if (answer.status() != 200) {
            throw new IOException("the server answers with HTTP status " + answer.status());
        }
        return answer.body();
    }

    private URI uri() throws IOException {
        try {
            URI uri = new URI(location);
            if (uri.getHost() == null) {
                throw new URISyntaxException(location, "its host name is not valid");
            }
            return uri;
        } catch (URISyntaxException e) {
            // The exception's own message would quote the URL, which can hold a secret.
            throw new IOException("it is not a valid URL: " + e.getReason());
        }
    }

    /** Without the parts of a URL that can hold a secret. */
    @Override
    public String toString() {
        return isUrl() ? location.replaceFirst("//[^/]*@", "//").replaceFirst("[?#].*", "") : location;
    }
}
