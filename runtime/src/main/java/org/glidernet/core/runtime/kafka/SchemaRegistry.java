package org.glidernet.core.runtime.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.http.WebClient;
import org.glidernet.core.runtime.lifecycle.Backoff;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.jspecify.annotations.Nullable;

/**
 * Registers and looks up schemas in a Confluent-compatible schema registry. An {@link IOException} means an outage, and
 * the call is worth retrying. If the registry refuses a request, a {@link CommandException} is thrown.
 */
public final class SchemaRegistry {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration TIME_LIMIT = Duration.ofSeconds(10);
    private static final int MOST_ANSWER_BYTES = 1 << 20;

    private record Answer(int status, JsonNode body) {}

    // Without the user information, so that it can be shown.
    private final String base;
    private final ObjectMapper mapper = new ObjectMapper();
    private final @Nullable String login;
    // Redirects are not followed, because they could send the user name and password to another server.
    private final WebClient client = new WebClient(TIME_LIMIT, MOST_ANSWER_BYTES, HttpClient.Redirect.NEVER);

    private SchemaRegistry(URI url) {
        login = url.getUserInfo();
        base = url.getScheme() + "://" + url.getRawAuthority().replaceFirst(".*@", "")
                + url.getRawPath().replaceFirst("/+$", "");
    }

    /** Null if {@code schema.registry.url} is not set. */
    public static @Nullable SchemaRegistry of(Settings settings) {
        URI url = settings.find(Keys.SCHEMA_REGISTRY_URL);
        return url == null ? null : new SchemaRegistry(url);
    }

    /** Returns a lookup of schemas by id. While the schema registry cannot be reached, a lookup blocks and retries. */
    public static IntFunction<@Nullable Schema> patientLookup(Settings settings) {
        SchemaRegistry registry = of(settings);
        if (registry == null) {
            return id -> null;
        }
        Dependency dependency = registry.newDependency();
        return id -> {
            Backoff pauses = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(2));
            while (true) {
                try {
                    Schema schema = registry.find(id);
                    dependency.up();
                    return schema;
                } catch (IOException e) {
                    dependency.down(Causes.describe(e));
                    LockSupport.parkNanos(pauses.next().toNanos());
                }
            }
        };
    }

    public Dependency newDependency() {
        return new Dependency(toString());
    }

    /** Registers the schema of a topic's values, if it is new there, and returns its id. */
    public int register(String topic, Schema schema) throws IOException {
        String subject = topic + "-value";
        Answer answer = call(
                "/subjects/" + subject + "/versions", mapper.writeValueAsBytes(Map.of("schema", schema.toString())));
        if (answer.status() != 200 || !answer.body().path("id").isInt()) {
            throw refusal("did not register " + subject, answer);
        }
        return answer.body().path("id").intValue();
    }

    /** Null if the registry has no Avro schema with this id. */
    public @Nullable Schema find(int id) throws IOException {
        Answer answer = call("/schemas/ids/" + id, null);
        if (answer.status() == 401 || answer.status() == 403) {
            throw refusal("did not give schema " + id, answer);
        }
        try {
            JsonNode text = answer.body().path("schema");
            return text.isTextual() ? new Schema.Parser().parse(text.textValue()) : null;
        } catch (AvroRuntimeException notAvro) {
            return null;
        }
    }

    private Answer call(String path, byte @Nullable [] posted) throws IOException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(base + path)).header("Accept", MEDIA_TYPE + ", application/json");
        if (login != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)));
        }
        if (posted != null) {
            request.header("Content-Type", MEDIA_TYPE).POST(HttpRequest.BodyPublishers.ofByteArray(posted));
        }
        WebClient.Answer answer = client.send(request.build());
        int status = answer.status();
        if (status >= 500 || status == 408 || status == 429) {
            throw new IOException("it answers HTTP " + status);
        }
        return new Answer(status, json(answer.body()));
    }

    private JsonNode json(InputStream body) throws IOException {
        try {
            return mapper.readTree(body);
        } catch (com.fasterxml.jackson.core.JsonProcessingException notJson) {
            return mapper.missingNode();
        }
    }

    private CommandException refusal(String what, Answer answer) {
        String why = answer.body().path("message").asText("check schema.registry.url");
        return CommandException.failed(this + " " + what + " (HTTP " + answer.status() + "): "
                + why.substring(0, Math.min(why.length(), 500)));
    }

    @Override
    public String toString() {
        return "the schema registry at " + base;
    }
}
