package org.glidernet.core.tools.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.security.auth.Subject;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager5;
import org.apache.activemq.artemis.spi.core.security.jaas.UserPrincipal;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.mqtt.AreaTopic;
import org.glidernet.core.runtime.mqtt.MqttNames;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.schemas.Printable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The permissions on the embedded broker. The public user may subscribe to the public topics, a station may publish to
 * its own ingest topic, and the Core may do anything but use the area topics.
 */
final class MqttAccess implements ActiveMQSecurityManager5 {
    static final String CORE_USER = "ogn-core";
    static final String PUBLIC_USER = MqttTopics.PUBLIC_USER;
    static final List<String> PUBLIC_TOPICS =
            List.of(MqttTopics.FEED, MqttTopics.EVENTS, MqttTopics.FLIGHTS, MqttTopics.REPLAY);
    /** Every topic filter that matches one of the {@link #PUBLIC_TOPICS}. */
    static final Set<String> PUBLIC_FILTERS =
            PUBLIC_TOPICS.stream().flatMap(topic -> filtersFor(topic).stream()).collect(Collectors.toUnmodifiableSet());

    private static final Logger LOG = LoggerFactory.getLogger(MqttAccess.class);
    private static final String STATIONS_ID_PREFIX = "station/";

    private static final Set<CheckType> SUBSCRIBING = EnumSet.of(
            CheckType.CONSUME,
            CheckType.CREATE_DURABLE_QUEUE,
            CheckType.CREATE_NON_DURABLE_QUEUE,
            CheckType.DELETE_DURABLE_QUEUE,
            CheckType.DELETE_NON_DURABLE_QUEUE);

    private final Supplier<Map<String, String>> passwords;

    MqttAccess(String corePassword, Settings settings) {
        passwords = settings.watch(now -> passwordsOf(corePassword, now.get(Keys.EMBEDDED_MQTT_STATIONS)));
    }

    private static Map<String, String> passwordsOf(String corePassword, Map<String, String> stations) {
        Map<String, String> passwords = new HashMap<>(stations);
        if (passwords.put(CORE_USER, corePassword) != null
                || passwords.put(PUBLIC_USER, MqttTopics.PUBLIC_PASSWORD) != null) {
            throw CommandException.usage(
                    "embedded.mqtt.stations: the names " + PUBLIC_USER + " and " + CORE_USER + " are taken");
        }
        return passwords;
    }

    /** Every topic filter that matches a topic of one level. */
    static List<String> filtersFor(String topic) {
        return List.of(topic, topic + "/#", "#", "+", "+/#");
    }

    /**
     * Returns the client id to use in place of the one asked for. A station's id is prefixed with its user name,
     * because connecting with another client's id would disconnect that client and take over its session.
     */
    static String ownClientId(String user, String asked) {
        return user.equals(CORE_USER) || user.equals(PUBLIC_USER) || asked.isEmpty()
                ? asked
                : STATIONS_ID_PREFIX + user + "/" + asked;
    }

    /** Whether the client id belongs to the Core or to a station, so that the public user may not connect with it. */
    static boolean isReserved(String clientId) {
        return clientId.startsWith(STATIONS_ID_PREFIX)
                || clientId.endsWith("-" + MqttNames.INGEST)
                || clientId.endsWith("-" + MqttNames.SINK);
    }

    /** The connection's user name, or the empty string if it has not logged in. */
    static String userOf(@Nullable Subject subject) {
        return subject == null
                ? ""
                : subject.getPrincipals(UserPrincipal.class).stream()
                        .map(UserPrincipal::getName)
                        .findFirst()
                        .orElse("");
    }

    @Override
    public boolean validateUser(@Nullable String user, @Nullable String password) {
        String expected = passwords.get().get(user);
        return expected != null
                && password != null
                && MessageDigest.isEqual(password.getBytes(UTF_8), expected.getBytes(UTF_8));
    }

    @Override
    public @Nullable Subject authenticate(String user, String password, RemotingConnection connection, String domain) {
        if (!validateUser(user, password)) {
            return null;
        }
        Subject subject = new Subject();
        subject.getPrincipals().add(new UserPrincipal(user));
        return subject;
    }

    @Override
    public boolean authorize(Subject subject, Set<Role> roles, CheckType action, String target) {
        String user = userOf(subject);
        // For a queue, Artemis asks about "topic::queue".
        String topic = SUBSCRIBING.contains(action) ? target.split("::", 2)[0] : target;
        if (user.equals(CORE_USER) && topic.startsWith(AreaTopic.ROOT + "/")) {
            // Artemis would keep an address for each aircraft in each cell, for ever.
            return false;
        }
        boolean allowed = switch (user) {
            case CORE_USER -> true;
            case PUBLIC_USER -> SUBSCRIBING.contains(action) && PUBLIC_FILTERS.contains(topic);
            default ->
                !user.isEmpty()
                        && (action == CheckType.SEND || action == CheckType.CREATE_ADDRESS)
                        && topic.equals(MqttTopics.INGEST_PREFIX + user);
        };
        if (!allowed && !topic.equals(MqttGuard.REFUSED_TOPIC) && !SUBSCRIBING.contains(action)) {
            LOG.info(
                    "refused an MQTT message of {} for {}: only a station may publish, and only to {}<its name>",
                    user,
                    Printable.quoted(topic),
                    MqttTopics.INGEST_PREFIX);
        }
        return allowed;
    }

    /** Artemis calls {@link #authorize} instead. */
    @Override
    public boolean validateUserAndRole(String user, String password, Set<Role> roles, CheckType action) {
        return false;
    }
}
