package org.glidernet.core.cli.embedded;

import io.micrometer.core.instrument.Counter;
import io.netty.channel.Channel;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttSubscribeMessage;
import io.netty.handler.codec.mqtt.MqttTopicSubscription;
import io.netty.util.AttributeKey;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTInterceptor;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.glidernet.core.ingest.mqtt.MqttIngest;
import org.glidernet.core.runtime.Meters;
import org.glidernet.core.runtime.MqttTopics;
import org.glidernet.core.runtime.TokenBucket;
import org.glidernet.core.sink.mqtt.MqttSink;

/** Closes the gaps that topic permissions leave. Returning false ends the connection. */
final class MqttGuard implements MQTTInterceptor {
    private static final String REFUSED_TOPIC = "refused";
    private static final AttributeKey<TokenBucket> RATE = AttributeKey.valueOf("ogn.rate");

    private final Counter tooFast;
    private final Counter notTaken;
    private final BooleanSupplier takesStationMessages;
    private final Supplier<Set<RemotingConnection>> connections;

    MqttGuard(Meters meters, BooleanSupplier takesStationMessages, Supplier<Set<RemotingConnection>> connections) {
        this.tooFast = meters.limitReached("mqtt-message-rate");
        this.notTaken = meters.limitReached("mqtt-backlog");
        this.takesStationMessages = takesStationMessages;
        this.connections = connections;
    }

    @Override
    public boolean intercept(MqttMessage packet, RemotingConnection connection) {
        if (packet instanceof MqttPublishMessage publish) {
            return !publish.variableHeader().topicName().startsWith(MqttTopics.INGEST_PREFIX)
                    || takeFromStation(connection);
        } else if (packet instanceof MqttConnectMessage connect) {
            return mayUse(
                    String.valueOf(connect.payload().userName()),
                    connect.payload().clientIdentifier());
        } else if (packet instanceof MqttSubscribeMessage subscribe) {
            String user = MqttAccess.userOf(connection.getSubject());
            subscribe.payload().topicSubscriptions().forEach(subscription -> defuse(user, subscription));
        }
        return true;
    }

    /** A station that is too fast is read more slowly, so that it cannot fill the queue that all stations share. */
    private boolean takeFromStation(RemotingConnection connection) {
        if (connection.getTransportConnection() instanceof NettyConnection link) {
            Channel channel = link.getChannel();
            channel.attr(RATE).setIfAbsent(new TokenBucket(System.nanoTime()));
            long pauseNanos = channel.attr(RATE).get().take(System.nanoTime());
            if (pauseNanos > 0 && channel.config().isAutoRead()) {
                tooFast.increment();
                channel.config().setAutoRead(false);
                channel.eventLoop()
                        .schedule(() -> channel.config().setAutoRead(true), pauseNanos, TimeUnit.NANOSECONDS);
            }
        }
        // An acknowledgement is a promise, so none is given for a message that nobody would read.
        boolean taken = takesStationMessages.getAsBoolean();
        notTaken.increment(taken ? 0 : 1);
        return taken;
    }

    /** Connecting with a client's id throws that client out and takes its session, and the public password is public. */
    private boolean mayUse(String user, String clientId) {
        if (user.equals(MqttAccess.CORE_USER) || clientId.isEmpty()) {
            return true;
        }
        if (clientId.endsWith("-" + MqttIngest.NAME) || clientId.endsWith("-" + MqttSink.NAME)) {
            return false;
        }
        return !user.equals(MqttAccess.PUBLIC_USER)
                || connections.get().stream()
                        .filter(other -> clientId.equals(other.getClientID()))
                        .map(other -> MqttAccess.userOf(other.getSubject()))
                        .allMatch(owner -> owner.isEmpty() || owner.equals(user));
    }

    /** When Artemis refuses a subscription it deletes the queue, also one that others share. So it is refused another. */
    private static void defuse(String user, MqttTopicSubscription subscription) {
        String topic = subscription.topicFilter().replaceFirst("^\\$share/[^/:]+/", "");
        boolean mayRead = user.isEmpty() || user.equals(MqttAccess.PUBLIC_USER);
        if (!user.equals(MqttAccess.CORE_USER) && !(mayRead && MqttAccess.PUBLIC_TOPICS.contains(topic))) {
            subscription.setTopicFilter(REFUSED_TOPIC);
        }
    }
}
