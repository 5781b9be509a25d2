package org.glidernet.core.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glidernet.core.runtime.lifecycle.Version;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** What can be checked of the deployment files with no container engine. */
class DeploymentFilesIT {
    private static final Path SHIPPED =
            Path.of("../deploy/src/main").toAbsolutePath().normalize();
    private static final Lab LAB = new Lab();

    @AfterAll
    static void stop() throws Exception {
        LAB.close();
    }

    @Test
    void composeRunsTwoOfEachServiceUnderNamesThatPrometheusScrapes() throws Exception {
        Map<String, Object> compose =
                new org.yaml.snakeyaml.Yaml().load(Files.readString(SHIPPED.resolve("docker/compose.yaml")));
        JsonNode services = new ObjectMapper().valueToTree(compose.get("services"));
        List<JsonNode> cores = services.valueStream()
                .filter(service -> service.path("image").asText().startsWith("ogn-core:"))
                .toList();

        assertThat(cores)
                .map(core -> core.at("/command/0").asText())
                .containsExactlyInAnyOrderElementsOf(services().stream()
                        .flatMap(name -> Stream.of(name, name))
                        .toList());
        assertThat(cores)
                .map(core -> core.get("hostname").asText())
                .containsExactlyInAnyOrderElementsOf(documents("prometheus/prometheus.yml")
                        .get(0)
                        .findValue("names")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList());
        assertThat(cores.get(0).get("image").asText()).isEqualTo("ogn-core:" + Version.NUMBER);
        assertThat(cores)
                .as("one builds the image")
                .filteredOn(core -> core.has("build"))
                .singleElement()
                .matches(core -> !core.has("profiles"));
        assertThat(cores).map(core -> core.path("pull_policy").asText()).containsOnly("never");
        assertThat(services.findValues("ports").stream()
                        .flatMap(JsonNode::valueStream)
                        .map(JsonNode::asText))
                .isNotEmpty()
                .allMatch(port -> port.contains("127.0.0.1"));
        assertThat(services.findValues("volumes").stream()
                        .flatMap(JsonNode::valueStream)
                        .map(mount -> mount.asText().split(":")[0])
                        .filter(path -> path.startsWith(".")))
                .isNotEmpty()
                .allSatisfy(path ->
                        assertThat(SHIPPED.resolve("docker").resolve(path)).exists());
        assertAreSettings(cores.get(0)
                .get("environment")
                .propertyStream()
                .map(variable ->
                        variable.getKey() + "=" + variable.getValue().asText().replaceAll("\\$\\{\\w+:-(.*)}", "$1")));

        Properties broker = new Properties();
        broker.load(Files.newBufferedReader(SHIPPED.resolve("kafka/ogn-core.properties")));
        assertThat(kafka.server.KafkaConfig.configDef().names()).containsAll(broker.stringPropertyNames());
        broker.forEach((key, value) -> assertThat(services.at("/kafka-2/environment/KAFKA_"
                                + key.toString().toUpperCase(Locale.ROOT).replace('.', '_'))
                        .asText())
                .isEqualTo(value));
    }

    @Test
    void kubernetesHasAWorkloadAndABudgetForEachService() throws Exception {
        JsonNode kustomization = documents("kubernetes/kustomization.yaml").get(0);
        for (String service : services()) {
            List<JsonNode> objects = documents("kubernetes/" + service + ".yaml");
            assertThat(objects.get(0)
                            .at("/spec/template/spec/containers/0/args/0")
                            .asText())
                    .isEqualTo(service);
            assertThat(objects)
                    .map(object -> object.get("kind").asText())
                    .startsWith("StatefulSet", "PodDisruptionBudget");
            assertThat(objects.stream().flatMap(object -> object.findValuesAsText("app").stream()))
                    .containsOnly(service);
        }
        kustomization
                .get("resources")
                .forEach(file -> assertThat(SHIPPED.resolve("kubernetes").resolve(file.asText()))
                        .exists());
        assertThat(documents("kubernetes/pod.yaml").get(0).findValuesAsText("path"))
                .containsOnly("/health", "/ready");
        assertThat(kustomization.at("/images/0/newTag").asText()).isEqualTo(Version.NUMBER);
        assertAreSettings(kustomization.findValue("literals").valueStream().map(JsonNode::asText));
    }

    @Test
    void everyMetricOfTheDashboardTheAlertsAndTheManualExists() throws Exception {
        Path devices = Files.writeString(LAB.folder().resolve("devices.csv"), "F,DD0001,,,,Y,Y");
        String nowhere = "127.0.0.1:" + Lab.freePort();
        Core core = LAB.start(
                "standalone --demo",
                "standalone.with=serve-aprs,serve-mqtt,archive",
                "peers=Other@" + nowhere,
                "aprs.upstream=" + nowhere,
                "airfields.source=" + LAB.folder().resolve("none.cup"),
                "devices.source=" + devices);
        await().ignoreExceptions()
                .untilAsserted(
                        () -> assertThat(core.metric("ogn_messages_out_total")).isPositive());
        String metrics = core.get("/metrics").body();

        List<String> queries = new ArrayList<>(new ObjectMapper()
                .readTree(SHIPPED.resolve("grafana/dashboard.json").toFile())
                .findValuesAsText("expr"));
        Path asRules = Files.writeString(
                LAB.folder().resolve("dashboard.yml"),
                "groups: [{name: dashboard, rules: ["
                        + queries.stream()
                                .map(query -> "{alert: Panel, expr: '" + query + "'}")
                                .collect(Collectors.joining(","))
                        + "]}]");
        queries.addAll(documents("prometheus/alerts.yml").get(0).findValuesAsText("expr"));
        queries.add(
                Files.readString(Path.of("../docs/monitoring.md")) + Files.readString(Path.of("../docs/limits.md")));
        assertThat(Pattern.compile("\\b(ogn|jvm)_\\w+")
                        .matcher(String.join(" ", queries))
                        .results()
                        .map(found -> found.group()))
                .hasSizeGreaterThan(30)
                .allSatisfy(name -> assertThat(metrics).containsPattern("(?m)^(# TYPE )?" + name + "[{ ]"));
        LAB.run(Lab.program("promtool"), "check", "rules", "--lint=none", asRules.toString())
                .succeeded();
        LAB.run(
                        Lab.program("promtool"),
                        "check",
                        "config",
                        SHIPPED.resolve("prometheus/prometheus.yml").toString())
                .succeeded();
        core.stop();
    }

    @Test
    void eachAlertFiresWhenItShouldAlsoOnceItsSeriesAreGone() throws Exception {
        Path cases = Path.of("src/test/prometheus/alerts-test.yml").toAbsolutePath();

        LAB.run(Lab.program("promtool"), "test", "rules", cases.toString()).succeeded();
        assertThat(documents("prometheus/alerts.yml").get(0).findValuesAsText("alert"))
                .allSatisfy(alert -> assertThat(Files.readString(cases)).contains("alertname: " + alert + "\n"));
    }

    @Test
    void theUnitHasOnlySpecifiersThatSystemd247Knows() throws IOException {
        assertThat(Pattern.compile("%.")
                        .matcher(Files.readString(SHIPPED.resolve("systemd/ogn-core@.service")))
                        .results()
                        .map(MatchResult::group))
                .containsOnly("%i", "%S", "%t");
    }

    @Test
    void systemdFindsNothingWrongWithTheUnit() throws Exception {
        Path unit = Files.writeString(
                LAB.folder().resolve("ogn-core@processors.service"),
                Files.readString(SHIPPED.resolve("systemd/ogn-core@.service"))
                        .replace("/opt/ogn-core/bin/ogn-core", Lab.LAUNCHER));

        Lab.Result result = LAB.run(Lab.program("systemd-analyze"), "verify", unit.toString());

        assertThat(result.succeeded() + result.errors()).doesNotContain("ogn-core@");
    }

    /** The services, as the command's own help names them. */
    private static List<String> services() throws Exception {
        return Pattern.compile("(?m)^  (ingest-\\w+|sink-\\w+|serve-\\w+|processors|console|archive) ")
                .matcher(LAB.tool("--help").succeeded())
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** The command warns of a variable that is no setting, and fails on a value that is wrong. */
    private static void assertAreSettings(Stream<String> assignments) throws IOException, InterruptedException {
        Stream<String> local = assignments.map(assignment -> assignment.replaceFirst("_FILE=.*", "_FILE=/dev/null"));
        Lab.Result result =
                LAB.run(Stream.of(Stream.of("env"), local, Stream.of(Lab.LAUNCHER, "decode", "85000000a080"))
                        .flatMap(part -> part)
                        .toArray(String[]::new));

        assertThat(result.errors()).isEmpty();
        assertThat(result.succeeded()).contains("keep-alive");
    }

    private static List<JsonNode> documents(String file) throws IOException {
        return new YAMLMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(SHIPPED.resolve(file).toFile())
                .readAll();
    }
}
