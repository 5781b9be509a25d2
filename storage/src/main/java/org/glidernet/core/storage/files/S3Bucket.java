package org.glidernet.core.storage.files;

import com.github.davidmoten.aws.lw.client.Client;
import com.github.davidmoten.aws.lw.client.Credentials;
import com.github.davidmoten.aws.lw.client.HttpMethod;
import com.github.davidmoten.aws.lw.client.Request;
import com.github.davidmoten.aws.lw.client.Response;
import com.github.davidmoten.aws.lw.client.xml.XmlElement;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.glidernet.core.runtime.config.ArchivePath;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Printable;
import org.jspecify.annotations.Nullable;

/** Makes signed calls to one bucket, and turns their failures into plain errors. */
final class S3Bucket {
    private final ArchivePath.Bucket path;
    private final Supplier<Client> client;

    /** A setting that is missing is taken from the variable that Amazon's own tools read. */
    S3Bucket(ArchivePath.Bucket path, Settings settings, Map<String, String> environment) {
        this.path = path;
        String region = first(
                        settings.find(Keys.ARCHIVE_S3_REGION),
                        environment.get("AWS_REGION"),
                        environment.get("AWS_DEFAULT_REGION"))
                .orElse("us-east-1");
        String endpoint = first(
                        settings.find(Keys.ARCHIVE_S3_ENDPOINT),
                        environment.get("AWS_ENDPOINT_URL_S3"),
                        environment.get("AWS_ENDPOINT_URL"))
                .orElse("https://s3." + region + ".amazonaws.com");
        client = settings.watch(now -> Client.s3()
                .region(region)
                .credentials(credentials(now, environment))
                .baseUrlFactory((service, unused) -> endpoint)
                .connectTimeout(10, TimeUnit.SECONDS)
                .readTimeout(60, TimeUnit.SECONDS)
                .build());
    }

    private static Optional<String> first(@Nullable Object... choices) {
        return Stream.of(choices)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    private static Credentials credentials(Settings settings, Map<String, String> environment) {
        if (settings.isSet(Keys.ARCHIVE_S3_ACCESS_KEY)) {
            return Credentials.of(settings.get(Keys.ARCHIVE_S3_ACCESS_KEY), settings.get(Keys.ARCHIVE_S3_SECRET_KEY));
        }
        Supplier<CommandException> missing = () ->
                CommandException.usage("archive.path is on S3, so set archive.s3.access-key and archive.s3.secret-key");
        String access = first(environment.get("AWS_ACCESS_KEY_ID")).orElseThrow(missing);
        String secret = first(environment.get("AWS_SECRET_ACCESS_KEY")).orElseThrow(missing);
        return first(environment.get("AWS_SESSION_TOKEN"))
                .map(token -> Credentials.of(access, secret, token))
                .orElseGet(() -> Credentials.of(access, secret));
    }

    String prefix() {
        return path.prefix();
    }

    /** A request about the bucket itself. */
    Request request() {
        return client.get().path(path.name());
    }

    /** A request about the file of that name in the archive. */
    Request request(HttpMethod method, String name) {
        return client.get()
                .path((path.name() + "/" + path.prefix() + name).split("/", -1))
                .method(method);
    }

    /** Fails unless the server answers with success, or with one of these statuses. */
    Response call(Request request, Integer... alsoExpected) throws IOException {
        Response answer;
        try {
            answer = request.response();
        } catch (RuntimeException e) {
            throw new IOException("the S3 server cannot be reached: " + Causes.describe(e));
        }
        if (!answer.isOk() && !List.of(alsoExpected).contains(answer.statusCode())) {
            throw refusal(answer);
        }
        return answer;
    }

    /** For a call that is answered with a document. That can be an error even if the status is 200. */
    XmlElement document(Request request, String expectedName) throws IOException {
        Response answer = call(request);
        XmlElement document = xmlOf(answer);
        if (document == null || !document.name().equals(expectedName)) {
            throw refusal(answer);
        }
        return document;
    }

    private static @Nullable XmlElement xmlOf(Response answer) {
        try {
            return XmlElement.parse(answer.contentUtf8());
        } catch (RuntimeException notXml) {
            return null;
        }
    }

    /** Empty if there is no such child. */
    static String text(XmlElement parent, String child) {
        return parent.childrenWithName(child).stream()
                .map(XmlElement::content)
                .findFirst()
                .orElse("");
    }

    private static IOException refusal(Response answer) {
        XmlElement error = xmlOf(answer);
        String why = error == null || !error.name().equals("Error")
                ? "which is no answer of S3; check archive.s3.endpoint"
                : text(error, "Code") + ": " + text(error, "Message");
        return new IOException("the S3 server answers HTTP " + answer.statusCode() + ", "
                + Printable.of(why.substring(0, Math.min(why.length(), 300))));
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
