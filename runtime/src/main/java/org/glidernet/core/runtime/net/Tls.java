package org.glidernet.core.runtime.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import javax.net.ssl.TrustManagerFactory;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.config.SettingsLoader;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.jspecify.annotations.Nullable;

/** TLS from the PEM files that the settings name. */
public final class Tls {
    private static final List<Setting<Path>> FILES = List.of(
            Keys.TCP_TLS_CERT,
            Keys.TCP_TLS_KEY,
            Keys.TCP_TLS_CLIENT_CA,
            Keys.SERVE_MQTT_TLS_CERT,
            Keys.SERVE_MQTT_TLS_KEY,
            Keys.PEERS_TLS_CA,
            Keys.MQTT_TLS_CA);

    private Tls() {}

    /** For the key of each TLS file that is set, a text that changes when the file does. */
    public static Map<String, String> fileStates(Settings settings) {
        Map<String, String> states = new TreeMap<>();
        for (Setting<Path> file : FILES) {
            Path path = settings.find(file);
            if (path != null) {
                states.put(file.key(), stateOf(path));
            }
        }
        return states;
    }

    private static String stateOf(Path file) {
        try {
            BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
            return state.fileKey() + " " + state.size() + " " + state.lastModifiedTime();
        } catch (IOException e) {
            return "unreadable";
        }
    }

    /** The TLS context for the TCP port, or null if the port does not use TLS. */
    public static @Nullable SslContext server(Settings settings) {
        if (!settings.isSet(Keys.TCP_TLS_CERT)
                && !settings.isSet(Keys.TCP_TLS_KEY)
                && !settings.isSet(Keys.TCP_TLS_CLIENT_CA)) {
            return null;
        }
        TrustManagerFactory clients = trust(settings, Keys.TCP_TLS_CLIENT_CA);
        return build(() -> forServer(settings, Keys.TCP_TLS_CERT, Keys.TCP_TLS_KEY)
                .trustManager(clients)
                .clientAuth(clients == null ? ClientAuth.NONE : ClientAuth.REQUIRE));
    }

    /** The TLS context for the ports of {@code serve-mqtt}, or null if they do not use TLS. */
    public static @Nullable SslContext mqttServer(Settings settings) {
        Setting<Path> cert = Keys.SERVE_MQTT_TLS_CERT;
        Setting<Path> key = Keys.SERVE_MQTT_TLS_KEY;
        return settings.isSet(cert) || settings.isSet(key)
                ? build(cert, key, () -> forServer(settings, cert, key))
                : null;
    }

    /**
     * The TLS context for connecting to peers, or null if {@code peers.tls} is off. The TCP port's certificate, if
     * there is one, also serves as the client certificate.
     */
    public static @Nullable SslContext peerClient(Settings settings) {
        if (!settings.get(Keys.PEERS_TLS)) {
            return null;
        }
        SslContextBuilder builder = SslContextBuilder.forClient()
                .trustManager(trust(settings, Keys.PEERS_TLS_CA))
                .endpointIdentificationAlgorithm("HTTPS");
        return build(() -> settings.isSet(Keys.TCP_TLS_CERT)
                ? withKey(builder, PemPair.read(settings, Keys.TCP_TLS_CERT, Keys.TCP_TLS_KEY))
                : builder);
    }

    /** The TLS context for the MQTT broker, or null if {@code mqtt.url} does not use TLS. */
    public static @Nullable SslContext mqttClient(Settings settings) {
        return settings.get(Keys.MQTT_URL).tls()
                ? build(() -> SslContextBuilder.forClient()
                        .trustManager(trust(settings, Keys.MQTT_TLS_CA))
                        .endpointIdentificationAlgorithm("HTTPS"))
                : null;
    }

    /**
     * Trusts the certificate authorities in the file that the setting names. Returns null if the setting is not set,
     * which tells the TLS libraries to trust the system's authorities.
     */
    public static @Nullable TrustManagerFactory trust(Settings settings, Setting<Path> file) {
        if (!settings.isSet(file)) {
            return null;
        }
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (Certificate authority :
                    CertificateFactory.getInstance("X.509").generateCertificates(pem(settings, file))) {
                store.setCertificateEntry("ca" + store.size(), authority);
            }
            if (store.size() == 0) {
                throw new IOException("it is empty");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            return trust;
        } catch (IOException | GeneralSecurityException e) {
            throw CommandException.usage(
                    file.key() + ": " + settings.get(file) + " holds no PEM certificates: " + Causes.describe(e));
        }
    }

    private static SslContextBuilder forServer(Settings settings, Setting<Path> cert, Setting<Path> key) {
        PemPair pair = PemPair.read(settings, cert, key);
        return SslContextBuilder.forServer(pair.key(), pair.chain());
    }

    private static SslContextBuilder withKey(SslContextBuilder client, PemPair pair) {
        return client.keyManager(pair.key(), pair.chain());
    }

    private static SslContext build(Supplier<SslContextBuilder> builder) {
        return build(Keys.TCP_TLS_CERT, Keys.TCP_TLS_KEY, builder);
    }

    private static SslContext build(Setting<Path> cert, Setting<Path> key, Supplier<SslContextBuilder> builder) {
        try {
            return builder.get().build();
        } catch (IOException | IllegalArgumentException e) {
            throw CommandException.usage(cert.key() + " and " + key.key()
                    + " must be a PEM certificate chain and its unencrypted PKCS #8 key: " + e.getMessage());
        }
    }

    private static InputStream pem(Settings settings, Setting<Path> file) {
        return new ByteArrayInputStream(
                SettingsLoader.readText(file.key(), settings.get(file)).getBytes(UTF_8));
    }
}
