package org.glidernet.core.ingest.tcp;

import java.time.Duration;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.RawWriter;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.net.Listener;
import org.jspecify.annotations.Nullable;

/** The {@code ingest-tcp} service. */
public final class TcpIngest implements Service {

    private final Listener listener;
    private final StopSignal process;
    private final RawWriter writer;
    private final TcpPort port;
    private final PeerAddresses peers;
    private final Worker resolver;

    public TcpIngest(ServiceContext context) {
        Settings settings = context.settings();
        listener = new Listener("ingest-tcp", settings);
        process = context.stop();
        writer = context.newRawWriter("tcp");
        peers = new PeerAddresses(settings);
        settings.onReload(peers::resolve);
        resolver = Worker.repeating("peer-addresses", context.stop(), PeerAddresses.REFRESH, peers::resolve);
        port = TcpPort.of(settings, context.core(), context.roster(), context.meters(), peers, writer, context.clock());
    }

    @Override
    public void start() {
        peers.resolve();
        resolver.start();
        listener.open(Keys.TCP_PORT, port::accept);
    }

    @Override
    public @Nullable String waitingFor() {
        return listener.hasOpened() ? writer.waitingFor() : "the TCP port";
    }

    @Override
    public void stopIntake() {
        listener.stopIntake(port.clients());
    }

    @Override
    public void close() {
        listener.endClients(port.clients(), process);
        listener.close();
        resolver.stop(Duration.ZERO);
        writer.close();
    }
}
