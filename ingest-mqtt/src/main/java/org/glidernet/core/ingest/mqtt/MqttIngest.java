package org.glidernet.core.ingest.mqtt;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.ssl.SslContext;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.MqttUrl;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.RawWriter;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.mqtt.MqttConnector;
import org.glidernet.core.runtime.mqtt.MqttNames;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.runtime.net.NettyTransport;
import org.glidernet.core.runtime.net.Tls;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The {@code ingest-mqtt} service. Instances share one subscription, so the broker splits the load between them. */
public final class MqttIngest implements Service {
    static final String NAME = MqttNames.INGEST;

    private static final Logger LOG = LoggerFactory.getLogger(MqttIngest.class);

    private static final Duration DRAIN_LIMIT = Duration.ofSeconds(10);

    private final ServiceContext context;
    private final MqttUrl url;
    private final Supplier<Optional<SslContext>> tlsContexts;
    private final MqttNames names;
    private final Dependency broker;
    private final RawWriter writer;
    private final Inbox inbox;
    private final GroupMembership membership;
    private final Worker connection;
    private final Worker takeOver;
    private final EventLoopGroup loops = NettyTransport.eventLoops(NAME, 1);

    private volatile @Nullable BrokerLink link;
    private volatile boolean closing;

    public MqttIngest(ServiceContext context) {
        this.context = context;
        url = context.settings().get(Keys.MQTT_URL);
        tlsContexts = context.settings().watch(now -> Optional.ofNullable(Tls.mqttClient(now)));
        names = context.mqttNames();
        broker = url.newDependency();
        writer = context.newRawWriter("mqtt");
        inbox = new Inbox(writer, context.core(), context.clock());
        context.roster().add(inbox.stations());
        membership = new GroupMembership(context);
        connection = Worker.repeating(NAME, context.stop(), MqttConnector.RETRY_PAUSE, this::connectIfDown);
        takeOver = new Worker(
                NAME + "-take-over",
                context.stop(),
                new LegacySession(context, names.plain(), writer, this::dial, broker::isUp)::takeOver);
        context.meters().connections("mqtt", () -> broker.isUp() ? 1 : 0);
    }

    @Override
    public void start() {
        membership.join();
        connection.start();
        if (!names.equals(names.plain())) {
            takeOver.start();
        }
    }

    private void connectIfDown() {
        if (link != null && link.isOpen()) {
            return;
        }
        try {
            BrokerLink fresh = dial(inbox);
            link = fresh;
            fresh.logIn(names.clientId(NAME), context.settings());
            fresh.subscribe(names.ingestShare());
            broker.up();
            fresh.whenLost(this::onLost);
        } catch (IOException e) {
            broker.down(Causes.describe(e));
            if (link != null) {
                link.close();
            }
        }
    }

    private BrokerLink dial(Inbox destination) throws IOException {
        ChannelFuture connected = new Bootstrap()
                .group(loops)
                .channel(NettyTransport.clientChannel())
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, MqttConnector.TIMEOUT_S * 1_000)
                .handler(MqttEncoder.INSTANCE)
                .connect(
                        InetAddress.getByName(url.address().host()),
                        url.address().port())
                .awaitUninterruptibly();
        if (!connected.isSuccess()) {
            throw new IOException(connected.cause());
        }
        ChannelPipeline handlers = connected.channel().pipeline();
        handlers.addLast(new PacketSplitter(), new Deliveries(destination, writer));
        BrokerLink dialled = new BrokerLink(connected.channel());
        SslContext tls = tlsContexts.get().orElse(null);
        if (tls != null) {
            handlers.addFirst(tls.newHandler(
                    connected.channel().alloc(),
                    url.address().host(),
                    url.address().port()));
        }
        return dialled;
    }

    private void onLost(String why) {
        if (!closing) {
            broker.down(why);
        }
    }

    @Override
    public @Nullable String waitingFor() {
        if (!broker.isUp()) {
            return broker.waitingFor();
        }
        return membership.hasJoined() ? writer.waitingFor() : "ingest-mqtt to join its Kafka group";
    }

    /**
     * If this is the last instance, it stays subscribed, so that the broker keeps messages until it restarts. Otherwise
     * it unsubscribes, because Mosquitto would keep queueing a share of the messages for the stopped instance.
     */
    @Override
    public void close() {
        closing = true;
        takeOver.stop(DRAIN_LIMIT);
        connection.stop(DRAIN_LIMIT);
        boolean othersRemain = membership.leaveAndFindOthers();
        BrokerLink last = link;
        if (last != null && last.isOpen()) {
            if (othersRemain) {
                unsubscribe(last);
            }
            long deadline = System.nanoTime() + (othersRemain ? DRAIN_LIMIT : Inbox.QUIET.multipliedBy(4)).toNanos();
            while (!inbox.isQuietFor(Inbox.QUIET) && System.nanoTime() < deadline) {
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
            }
        }
        inbox.close();
        writer.close();
        if (last != null) {
            last.close();
        }
        NettyTransport.stop(loops);
    }

    private void unsubscribe(BrokerLink open) {
        try {
            open.unsubscribe(names.ingestShare());
        } catch (IOException e) {
            LOG.warn("cannot unsubscribe from {}", MqttTopics.INGEST_FILTER, e);
        }
    }
}
