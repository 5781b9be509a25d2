package org.glidernet.core.console.web;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.glidernet.core.runtime.http.HttpCall;
import org.jspecify.annotations.Nullable;

/** The page's files, from the class path. Each is read and compressed once. Thread-safe. */
final class Assets {
    private static final String HOME = "/org/glidernet/core/console/";
    // It is no file, since the JDK has the names.
    private static final String COUNTRY_NAMES = HOME + "page/land/names.json";
    private static final Pattern PAGE_FILE = Pattern.compile("(/[a-z0-9-]+)+\\.(html|js|css|svg|json|txt)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "txt", "text/plain; charset=utf-8",
            "yaml", "text/yaml; charset=utf-8",
            "svg", "image/svg+xml",
            "json", Replies.JSON);

    private record Asset(String type, ByteBuffer plain, ByteBuffer gzipped, String tag) {}

    // Only files that exist are cached, so requests cannot make this map grow without limit.
    private final Map<String, Asset> loaded = new ConcurrentHashMap<>();
    private final String leaflet = leafletFolder();

    /** False if there is no such file. */
    boolean serve(HttpCall call) {
        String resource = resource(call.uri().getPath());
        Asset asset = resource == null ? null : loaded.computeIfAbsent(resource, Assets::load);
        if (asset == null) {
            return false;
        }
        call.header("Cache-Control", "no-cache");
        call.header("ETag", asset.tag());
        if (call.requestHeader("If-None-Match").equals(asset.tag())) {
            call.answer(304, asset.type(), new byte[0]);
        } else {
            call.answer(200, asset.type(), (Replies.offerGzip(call) ? asset.gzipped() : asset.plain()).array());
        }
        return true;
    }

    private @Nullable String resource(String path) {
        return switch (path) {
            case "/" -> HOME + "page/index.html";
            case "/api/openapi.yaml" -> HOME + "openapi.yaml";
            case "/land/world.json" -> HOME + "page/land/world_50m.json";
            case "/leaflet.js", "/leaflet.css" -> leaflet + path;
            default -> path.length() < 100 && PAGE_FILE.matcher(path).matches() ? HOME + "page" + path : null;
        };
    }

    private static @Nullable Asset load(String resource) {
        try (InputStream in =
                resource.equals(COUNTRY_NAMES) ? countryNames() : Assets.class.getResourceAsStream(resource)) {
            if (in == null) {
                return null;
            }
            byte[] plain = in.readAllBytes();
            ByteArrayOutputStream gzipped = new ByteArrayOutputStream();
            try (OutputStream out = new GZIPOutputStream(gzipped)) {
                out.write(plain);
            }
            return new Asset(
                    requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1))),
                    ByteBuffer.wrap(plain),
                    ByteBuffer.wrap(gzipped.toByteArray()),
                    "W/\"" + UUID.nameUUIDFromBytes(plain) + "\"");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The map's data knows a country only by its three-letter code. */
    private static InputStream countryNames() {
        Map<String, String> names = new TreeMap<>();
        for (String code : Locale.getISOCountries()) {
            Locale country = new Locale.Builder().setRegion(code).build();
            names.put(country.getISO3Country(), country.getDisplayCountry(Locale.ENGLISH));
        }
        return new ByteArrayInputStream(Json.bytes(names));
    }

    private static String leafletFolder() {
        Properties webJar = new Properties();
        try (InputStream in =
                Assets.class.getResourceAsStream("/META-INF/maven/org.webjars.npm/leaflet/pom.properties")) {
            webJar.load(requireNonNull(in, "Leaflet's WebJar is not on the class path"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "/META-INF/resources/webjars/leaflet/" + webJar.getProperty("version") + "/dist";
    }
}
