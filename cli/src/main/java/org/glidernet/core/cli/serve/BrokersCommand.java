package org.glidernet.core.cli.serve;

import java.util.List;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.Host;
import org.glidernet.core.runtime.lifecycle.HangUp;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.tools.embedded.EmbeddedBrokers;
import picocli.CommandLine.Command;

@Command(name = "brokers", description = "Run only the embedded brokers, for trying separate services on one machine.")
public final class BrokersCommand extends CoreCommand {
    @Override
    protected boolean readsClientFile() {
        return false;
    }

    @Override
    protected void run(Settings own) {
        HangUp hangUp = HangUp.caught();
        StopSignal stop = stopSignal();
        try (EmbeddedBrokers brokers = new EmbeddedBrokers(own, true, true);
                Host host = newHost(own, hangUp, stop)) {
            Settings settings = brokers.start(stop, host.roster(), host.meters())
                    .orElse(TopicTuning.ofBrokers(own), TopicTuning.ORIGIN);
            host.join(settings, List::of);
            host.run(() -> {
                out().say("The brokers are ready. Services with this data.dir find them; give each its own http.port.");
                Banner.brokers(out(), settings);
            });
        }
    }
}
