package org.glidernet.core.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.net.Ports;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebsiteTest {
    @AutoClose
    private final Served console = new Served(Map.of());

    WebsiteTest() throws IOException {}

    @Test
    void theOpenApiFileNamesEveryPathAndParameterAndNoOther() {
        Map<String, List<String>> served = new HashMap<>(Map.of(Api.STREAM, List.of("bbox")));
        console.api.routes.forEach(route -> served.put(route.path(), route.parameters()));
        Map<String, List<String>> described = new HashMap<>();
        OpenApi.FILE
                .get("paths")
                .forEachEntry((path, item) -> described.put(
                        path,
                        item.at("/get/parameters")
                                .valueStream()
                                .map(OpenApi::resolve)
                                .filter(parameter ->
                                        parameter.get("in").asText().equals("query"))
                                .map(parameter -> parameter.get("name").asText())
                                .toList()));

        assertThat(described).isEqualTo(served);
    }

    @Test
    void theOpenApiFileRefusesAFieldTooManyOrTooFew() throws Exception {
        console.add(Records.fix(Records.GLIDER, 590, 50, 20));
        ObjectNode aircraft = (ObjectNode) console.json("/api/aircraft").get(0);

        assertThat(OpenApi.faults("Aircraft", aircraft.deepCopy().put("payload", 1)))
                .singleElement()
                .asString()
                .contains("payload");
        assertThat(OpenApi.faults("Aircraft", aircraft.without("model"))).anyMatch(fault -> fault.contains("model"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            aircraft?bbox=1,2,3         | bbox     | four numbers
            aircraft?bbox=              | bbox     | four numbers
            aircraft?bbox=1,2,NaN,4     | bbox     | east is "NaN"
            aircraft?bbox=1,2,3,91      | bbox     | from -90 to 90
            aircraft?bbox=1,4,3,2       | bbox     | south is greater than north
            stream?bbox=1f,2,3,4        | bbox     | west is "1f"
            aircraft?box=1,2,3,4        | box      | takes bbox, receiver, limit
            aircraft?limit=1&limit=2    | limit    | twice
            aircraft?receiver=a%20b     | receiver | not a station
            events?limit=0              | limit    | whole number
            cores?pretty                | pretty   | takes none
            search                      | q        | 1 to 64
            aircraft/DD89C9             | id       | such as flarm:DD89C9
            aircraft/station:EPKA       | id       | such as flarm:DD89C9
            stations/%3Cb%3E            | name     | not a station
            """)
    void aWrongParameterGetsA400ThatNamesIt(String call, String parameter, String words) throws Exception {
        JsonNode answer = console.json("/api/" + call, 400);

        assertThat(answer.get("parameter").asText()).isEqualTo(parameter);
        assertThat(answer.get("error").asText()).startsWith(parameter + ": ").contains(words);
    }

    @Test
    void whileItLoadsItSaysSoInsteadOfShowingAnEmptySky() throws Exception {
        console.loading = true;

        assertThat(console.json("/api/aircraft", 503).get("error").asText()).contains("recent past");
        assertThat(console.json("/api/status").get("aircraft").isNull()).isTrue();
        assertThat(console.get("/").statusCode()).isEqualTo(200);
    }

    @Test
    void itAnswers128CallsAtATimeAndNoneHoldsUpTheProbes() throws Exception {
        CompletableFuture<Void> goOn = new CompletableFuture<>();
        AtomicInteger computing = new AtomicInteger();
        console.beforeEachLook = () -> {
            computing.incrementAndGet();
            goOn.join();
        };
        List<CompletableFuture<Integer>> held = new ArrayList<>();
        try {
            IntStream.rangeClosed(0, 128).forEach(i -> held.add(console.statusLater("/api/aircraft?limit=5")));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> held.stream().anyMatch(CompletableFuture::isDone) && computing.get() > 0);

            assertThat(computing.get())
                    .isLessThanOrEqualTo(Math.max(1, Runtime.getRuntime().availableProcessors() / 2));
            assertThat(console.json("/api/aircraft", 503).get("error").asText()).contains("128 other calls");
            assertThat(console.get("/health").statusCode()).isEqualTo(200);
            assertThat(console.get("/ready").statusCode()).isEqualTo(200);
        } finally {
            goOn.complete(null);
        }
        assertThat(held).map(CompletableFuture::join).containsOnly(200, 503).containsOnlyOnce(503);
        assertThat(console.json("/api/aircraft")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/../Api.class", "/%2e%2e/openapi.yaml"})
    void aPathAboveTheRootIsABadRequest(String path) throws Exception {
        assertThat(console.get(path).statusCode()).isEqualTo(400);
    }

    @Test
    void aLongListIsTheSameWhetherItIsSharedUnpackedOrBuiltForOneCaller() throws Exception {
        Random random = new Random(1);
        IntStream.range(0, 3_000)
                .forEach(i -> console.add(
                        Records.fix(new ObjectId.Aircraft(3, i).key(), 590, random.nextDouble(), random.nextDouble())));

        byte[] zipped = console.send(
                        console.request("/api/aircraft").header("Accept-Encoding", "gzip"),
                        HttpResponse.BodyHandlers.ofByteArray())
                .body();

        assertThat(zipped.length).isGreaterThan(65_536);
        assertThat(new String(new GZIPInputStream(new ByteArrayInputStream(zipped)).readAllBytes(), UTF_8))
                .isEqualTo(console.get("/api/aircraft").body())
                .isEqualTo(console.get("/api/aircraft?limit=9999").body());
    }

    @Test
    void withAPortOfTheirOwnTheProbesAndMetricsAreOnlyThereAndTheConsoleIsNot() throws Exception {
        int port = Ports.free();
        try (Served apart = new Served(Map.of("metrics.port", String.valueOf(port)))) {
            for (String path : List.of("/health", "/ready", "/metrics", "/api/status")) {
                HttpRequest.Builder there = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));

                assertThat(List.of(
                                apart.get(path).statusCode(),
                                apart.send(there, HttpResponse.BodyHandlers.discarding())
                                        .statusCode()))
                        .as(path)
                        .isEqualTo(path.startsWith("/api") ? List.of(200, 404) : List.of(404, 200));
            }
            assertThat(apart.json("/api/status").get("serves_metrics").asBoolean())
                    .isFalse();
        }
    }

    @Test
    void anAddressForTheMetricsIsRefusedWithoutTheirPort() {
        assertThatThrownBy(() -> new Served(Map.of("metrics.address", "127.0.0.1")))
                .hasMessageContaining("metrics.port must be set too");
    }

    @Test
    void thePagesLinksAreRelativeSoThatItWorksBelowAPathPrefix() throws IOException {
        // An attribute, a call, an import, or what a function that makes a link gives back.
        Pattern link = Pattern.compile(
                "(?:(?:href|src|fetch|EventSource|URL|from|import|return|=>)[\\s=:(]*[\"'`]|url\\([\"']?)([^\"'`)]*)");
        List<String> targets = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("src/main/resources/org/glidernet/core/console/page"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                link.matcher(Files.readString(file)).results().forEach(found -> targets.add(found.group(1)));
            }
        }

        assertThat(targets)
                .contains("main.js", "frame.css", "./dom.js", "land/world.json", "api/${path}", "metrics")
                .noneMatch(target -> target.startsWith("/"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"POST", "PUT", "DELETE"})
    void itIsReadOnly(String method) throws Exception {
        HttpRequest.Builder request =
                console.request("/api/aircraft").method(method, HttpRequest.BodyPublishers.noBody());

        assertThat(console.send(request, HttpResponse.BodyHandlers.ofString()).statusCode())
                .isEqualTo(405);
    }

    @ParameterizedTest
    @CsvSource({
        "/, 200",
        "/leaflet.js, 200",
        "/map/land.js, 200",
        "/land/world.json, 200",
        "/land/names.json, 200",
        "/api/openapi.yaml, 200",
        "/nothing.js, 404",
        "/api, 404",
        "/map/../main.js, 404",
        "/map, 404"
    })
    void onlyThePagesFilesAreServedAndEveryAnswerHasThePolicy(String path, int status) throws Exception {
        HttpResponse<String> response = console.get(path);

        assertThat(response.statusCode()).isEqualTo(status);
        assertThat(policy(response))
                .startsWith("default-src 'none'; script-src 'self';")
                .doesNotContain("unsafe", "http", "*");
    }

    @Test
    void answersAreCompressedAndFilesAreNotSentTwice() throws Exception {
        HttpResponse<InputStream> zipped = console.send(
                console.request("/api/aircraft").header("Accept-Encoding", "br, gzip"),
                HttpResponse.BodyHandlers.ofInputStream());
        String tag = console.get("/main.js").headers().firstValue("ETag").orElseThrow();
        HttpRequest.Builder again = console.request("/main.js").header("If-None-Match", tag);

        assertThat(new GZIPInputStream(zipped.body())).hasContent("[]");
        assertThat(console.send(again, HttpResponse.BodyHandlers.ofString()).statusCode())
                .isEqualTo(304);
    }

    @Test
    void thePolicyLetsInImagesFromTheTileServerOnly() throws Exception {
        try (Served tiled = new Served(Map.of("console.tiles", "https://t-{s}.tiles.example:8443/{z}/{x}/{y}.png"))) {
            assertThat(policy(tiled.get("/")))
                    .contains("connect-src 'self'; img-src 'self' data: https://*.tiles.example:8443;");
            assertThat(tiled.json("/api/status").get("tiles_attribution").asText())
                    .isEqualTo("Tiles: tiles.example:8443");
        }
    }

    @Test
    void aTileUrlWithAnUnknownPlaceholderStopsTheStart() {
        Settings settings = Settings.of(Map.of("console.tiles", "https://tiles.example/{z}/{x}/{y}.png?key={key}"));

        assertThatThrownBy(() -> Tiles.of(settings)).hasMessageStartingWith("console.tiles: {key} is not one of");
    }

    private static String policy(HttpResponse<?> response) {
        return response.headers().firstValue("Content-Security-Policy").orElseThrow();
    }
}
