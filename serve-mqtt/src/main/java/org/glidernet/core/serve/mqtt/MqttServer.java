package org.glidernet.core.serve.mqtt;

import java.time.Duration;
import java.util.List;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.fanout.LiveFeed;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.net.Listener;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** The {@code serve-mqtt} service. Each instance reads every partition of the feed, the events and the flights, from when it starts. */
public final class MqttServer implements Service {
    private final MqttPorts ports;
    private final Listener listener;
    private final StopSignal process;
    private final LiveFeed records;
    private final Worker follower;

    public MqttServer(ServiceContext context, OptOutWatch optOuts) {
        ports = MqttPorts.of(context.settings(), context.roster(), context.meters());
        listener = new Listener("serve-mqtt", context.settings());
        process = context.stop();
        records = new LiveFeed(context.kafka(), List.of(Topics.FEED, Topics.EVENTS, Topics.FLIGHTS), optOuts);
        PacketFeed feed = new PacketFeed(ports, context.clock());
        follower = new Worker(
                "serve-mqtt-feed", context.stop(), stop -> records.followUntil(stop, this::openPorts, feed::publish));
    }

    /** The settings of the service's ports. */
    public static List<Setting<Integer>> ports() {
        return List.of(Keys.SERVE_MQTT_PORT, Keys.SERVE_MQTT_WEBSOCKET_PORT);
    }

    @Override
    public void start() {
        follower.start();
    }

    private void openPorts() {
        listener.open(Keys.SERVE_MQTT_PORT, (channel, remote) -> ports.accept(channel, remote, false));
        listener.open(Keys.SERVE_MQTT_WEBSOCKET_PORT, (channel, remote) -> ports.accept(channel, remote, true));
    }

    @Override
    public @Nullable String waitingFor() {
        return records.waitingFor();
    }

    @Override
    public void stopIntake() {
        listener.stopIntake(ports.clients());
    }

    @Override
    public boolean isDrained() {
        return records.isDrained();
    }

    /** The feed goes on until the last reader has gone. */
    @Override
    public void close() {
        listener.endClients(ports.clients(), process);
        follower.stop(Duration.ofSeconds(2));
        listener.close();
    }
}
