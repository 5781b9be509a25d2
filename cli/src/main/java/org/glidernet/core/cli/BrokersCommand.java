package org.glidernet.core.cli;

import java.util.List;
import org.glidernet.core.cli.embedded.EmbeddedBrokers;
import org.glidernet.core.runtime.Host;
import org.glidernet.core.runtime.Settings;
import org.glidernet.core.runtime.StopSignal;
import picocli.CommandLine.Command;

@Command(name = "brokers", description = "Run only the embedded brokers, for trying separate services on one machine.")
final class BrokersCommand extends CoreCommand {
    @Override
    boolean readsClientFile() {
        return false;
    }

    @Override
    void run(Settings own) {
        StopSignal stop = Termination.signal();
        try (EmbeddedBrokers brokers = new EmbeddedBrokers(own, true, true);
                Host host = new Host(own, stop)) {
            Settings settings = brokers.start(stop, host.meters());
            host.join(settings, List.of());
            host.run(() -> {
                out().say("The brokers are ready. Services with this data.dir find them; give each its own http.port.");
                Banner.brokers(out(), settings);
            });
        }
    }
}
