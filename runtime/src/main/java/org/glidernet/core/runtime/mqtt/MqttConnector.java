package org.glidernet.core.runtime.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.hivemq.client.mqtt.MqttClientSslConfig;
import com.hivemq.client.mqtt.mqtt5.Mqtt5AsyncClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import com.hivemq.client.mqtt.mqtt5.Mqtt5ClientBuilder;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5ConnAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubAckException;
import com.hivemq.client.mqtt.mqtt5.exceptions.Mqtt5PubRecException;
import com.hivemq.client.mqtt.mqtt5.message.connect.connack.Mqtt5ConnAckReasonCode;
import com.hivemq.client.mqtt.mqtt5.message.publish.Mqtt5PublishResult;
import io.reactivex.schedulers.Schedulers;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.net.ssl.TrustManagerFactory;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.MqttUrl;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.net.Tls;
import org.jspecify.annotations.Nullable;

/** Makes MQTT 5 clients for the broker that the settings name. They do not reconnect by themselves. */
public final class MqttConnector {
    public static final int KEEP_ALIVE_S = 10;
    public static final Duration RETRY_PAUSE = Duration.ofMillis(500);

    public static final int TIMEOUT_S = 5;

    private final MqttUrl url;
    private final String clientId;
    private final Supplier<Login> logins;

    private record Login(
            @Nullable TrustManagerFactory trust,
            @Nullable String username,
            @Nullable String password) {}

    public MqttConnector(Settings settings, String clientId) {
        this.url = settings.get(Keys.MQTT_URL);
        this.clientId = clientId;
        logins = settings.watch(now -> new Login(
                Tls.trust(now, Keys.MQTT_TLS_CA), now.find(Keys.MQTT_USERNAME), now.find(Keys.MQTT_PASSWORD)));
    }

    public MqttUrl url() {
        return url;
    }

    /** {@code onLost} is called with the cause whenever a connection ends or cannot be made. */
    public Mqtt5AsyncClient newClient(Consumer<Throwable> onLost) {
        return builder(onLost).buildAsync();
    }

    /**
     * As {@link #newClient}, but callbacks run on the client's network thread, which saves a switch of threads. They
     * must not block.
     */
    public Mqtt5AsyncClient newDirectClient(Consumer<Throwable> onLost) {
        return builder(onLost)
                .executorConfig()
                .applicationScheduler(Schedulers.from(Runnable::run))
                .applyExecutorConfig()
                .buildAsync();
    }

    private Mqtt5ClientBuilder builder(Consumer<Throwable> onLost) {
        Login login = logins.get();
        // TLS must be set inside transportConfig(). If it is set on the client builder afterwards, it is silently
        // ignored.
        MqttClientSslConfig tls = url.tls()
                ? MqttClientSslConfig.builder()
                        .trustManagerFactory(login.trust())
                        .build()
                : null;
        Mqtt5ClientBuilder builder = Mqtt5Client.builder()
                .identifier(clientId)
                .addDisconnectedListener(lost -> onLost.accept(lost.getCause()))
                .transportConfig()
                .sslConfig(tls)
                .serverHost(url.address().host())
                .serverPort(url.address().port())
                .socketConnectTimeout(TIMEOUT_S, TimeUnit.SECONDS)
                .mqttConnectTimeout(TIMEOUT_S, TimeUnit.SECONDS)
                .applyTransportConfig();

        if (login.username() != null) {
            builder = builder.simpleAuth()
                    .username(login.username())
                    .password(requireNonNullElse(login.password(), "").getBytes(UTF_8))
                    .applySimpleAuth();
        }
        return builder;
    }

    /** Waits for a call to the broker. Its failure, or a silent broker, is an {@link IOException}. */
    public static <T> T await(Future<T> call) throws IOException {
        try {
            return call.get(3L * TIMEOUT_S, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            Mqtt5ConnAckException refusal = Causes.find(e, Mqtt5ConnAckException.class);
            throw new IOException(
                    refusal == null
                            ? Causes.describe(e)
                            : loginRefusal(
                                    refusal.getMqttMessage().getReasonCode().getCode()));
        } catch (TimeoutException e) {
            throw new IOException("no answer");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    public static String loginRefusal(int reasonCode) {
        return "it refuses the login (" + requireNonNullElse(Mqtt5ConnAckReasonCode.fromCode(reasonCode), reasonCode)
                + "); check mqtt.username and mqtt.password";
    }

    /** Null if the broker took the message. The library's own text names neither the topic nor the reason. */
    public static @Nullable IOException failureOf(Mqtt5PublishResult result) {
        Throwable error = result.getError().orElse(null);
        Object reason = reasonIn(error);
        if (reason != null) {
            return new IOException(
                    "it refuses messages for " + result.getPublish().getTopic() + " (" + reason + ")");
        }
        return error == null ? null : new IOException(error);
    }

    /** Whether the broker answered, and said no. */
    public static boolean isRefusal(Mqtt5PublishResult result) {
        return reasonIn(result.getError().orElse(null)) != null;
    }

    private static @Nullable Object reasonIn(@Nullable Throwable error) {
        if (error instanceof Mqtt5PubAckException refusal) {
            return refusal.getMqttMessage().getReasonCode();
        }
        return error instanceof Mqtt5PubRecException refusal
                ? refusal.getMqttMessage().getReasonCode()
                : null;
    }

    /** Ends the connection, if there is one. */
    public static void disconnect(Mqtt5AsyncClient client) {
        client.disconnect()
                .completeOnTimeout(null, TIMEOUT_S, TimeUnit.SECONDS)
                .exceptionally(notConnected -> null)
                .join();
    }
}
