package org.glidernet.core.cli.serve;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.host.Host;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.HangUp;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs one service alone. */
@Command
public final class ServiceCommand extends CoreCommand {
    private final ServiceKind kind;

    private ServiceCommand(ServiceKind kind) {
        this.kind = kind;
    }

    /** Adds one subcommand for each service. */
    public static void addAllTo(CommandLine root) {
        Stream.of(ServiceKind.values())
                .sorted(Comparator.comparing(ServiceKind::label))
                .forEach(kind -> {
                    CommandLine command = new CommandLine(new ServiceCommand(kind));
                    command.getCommandSpec().name(kind.label()).usageMessage().description(kind.description());
                    root.addSubcommand(command);
                });
    }

    @Override
    protected void run(Settings given) {
        Settings settings = given.isSet(Keys.CORE_NAME)
                ? given
                : given.with(Map.of(Keys.CORE_NAME.key(), CoreNames.forService(name())));
        settings.require(now -> {
            Setting<?> lacking = kind.lacks(now);
            if (lacking != null) {
                throw CommandException.usage(lacking.key() + " is not set, and " + name() + " needs it");
            }
        });
        ServiceKind.checkSettings(List.of(kind), settings);
        ServiceKind.checkPorts(List.of(kind), settings);
        HangUp hangUp = HangUp.caught();
        StopSignal stop = stopSignal();
        try (Host host = newHost(settings, hangUp, stop)) {
            ServiceContext context = host.join(settings, () -> ServiceKind.inStatus(List.of(kind), settings));
            ServiceKind.start(List.of(kind), host, context);
            host.run(() -> out().say(name() + " is ready as " + context.core().name()
                    + (kind == ServiceKind.CONSOLE
                            ? "; open " + Banner.http(settings)
                            : "; health and metrics at " + Banner.probes(settings))));
        }
        stop.throwIfFailed();
    }
}
