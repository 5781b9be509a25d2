package org.glidernet.core.tools.embedded;

import io.micrometer.core.instrument.Counter;
import io.netty.channel.Channel;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.handler.codec.mqtt.MqttSubscribeMessage;
import io.netty.handler.codec.mqtt.MqttTopicSubscription;
import io.netty.util.AttributeKey;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTInterceptor;
import org.apache.activemq.artemis.core.remoting.impl.netty.NettyConnection;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.runtime.net.TokenBucket;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Printable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Enforces what the topic permissions of {@link MqttAccess} cannot: it protects reserved client ids and shared queues,
 * and limits what stations publish. When {@link #intercept} returns false, the connection is closed.
 */
final class MqttGuard implements MQTTInterceptor {
    static final String REFUSED_TOPIC = "refused";

    private static final Logger LOG = LoggerFactory.getLogger(MqttGuard.class);
    private static final AttributeKey<TokenBucket> RATE = AttributeKey.valueOf("ogn.rate");

    private final Counter tooFast;
    private final Counter notTaken;
    private final BooleanSupplier takesStationMessages;

    MqttGuard(Meters meters, BooleanSupplier takesStationMessages) {
        this.tooFast = meters.limitReached("mqtt-message-rate");
        this.notTaken = meters.limitReached("mqtt-backlog");
        this.takesStationMessages = takesStationMessages;
    }

    @Override
    public boolean intercept(MqttMessage packet, RemotingConnection connection) {
        if (packet instanceof MqttPublishMessage publish) {
            return !publish.variableHeader().topicName().startsWith(MqttTopics.INGEST_PREFIX)
                    || takeFromStation(
                            connection,
                            publish.variableHeader().topicName(),
                            publish.payload().readableBytes());
        } else if (packet instanceof MqttConnectMessage connect) {
            return !MqttAccess.PUBLIC_USER.equals(connect.payload().userName())
                    || !MqttAccess.isReserved(connect.payload().clientIdentifier());
        } else if (packet instanceof MqttSubscribeMessage subscribe) {
            String user = MqttAccess.userOf(connection.getSubject());
            subscribe.payload().topicSubscriptions().forEach(subscription -> redirectIfForbidden(user, subscription));
        }
        return true;
    }

    /**
     * Returns whether the broker may accept a station's message. It also pauses reading from a station that sends too
     * fast, so that one station cannot fill the queue that all stations share.
     */
    private boolean takeFromStation(RemotingConnection connection, String topic, int bytes) {
        if (connection.getTransportConnection() instanceof NettyConnection link) {
            Channel channel = link.getChannel();
            channel.attr(RATE)
                    .setIfAbsent(new TokenBucket(channel.eventLoop().ticker().nanoTime()));
            long pauseNanos =
                    channel.attr(RATE).get().take(channel.eventLoop().ticker().nanoTime(), bytes);
            if (pauseNanos > 0 && channel.config().isAutoRead()) {
                tooFast.increment();
                channel.config().setAutoRead(false);
                channel.eventLoop()
                        .schedule(() -> channel.config().setAutoRead(true), pauseNanos, TimeUnit.NANOSECONDS);
            }
        }
        // A station does not resend an acknowledged message, so one that ingest-mqtt might never read is refused.
        boolean taken = takesStationMessages.getAsBoolean();
        if (!taken) {
            notTaken.increment();
            LOG.warn(
                    "refused an MQTT message for {}: ingest-mqtt is away, stopping or too far behind",
                    Printable.quoted(topic));
        }
        return taken;
    }

    /**
     * Points a forbidden subscription at {@link #REFUSED_TOPIC}, which Artemis then refuses in its place. When Artemis
     * refuses a subscription it deletes that subscription's queue, even if other clients share the queue.
     */
    private static void redirectIfForbidden(String user, MqttTopicSubscription subscription) {
        String topic = subscription.topicFilter().replaceFirst("^\\$share/[^/:]+/", "");
        boolean mayRead = user.isEmpty() || user.equals(MqttAccess.PUBLIC_USER);
        if (!user.equals(MqttAccess.CORE_USER) && !(mayRead && MqttAccess.PUBLIC_FILTERS.contains(topic))) {
            subscription.setTopicFilter(REFUSED_TOPIC);
        }
    }
}
