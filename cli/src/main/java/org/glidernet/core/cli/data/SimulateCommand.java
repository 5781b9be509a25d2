package org.glidernet.core.cli.data;

import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.tools.history.log.SkipSummary;
import org.glidernet.core.tools.simulation.Airspace;
import org.glidernet.core.tools.simulation.Demo;
import org.glidernet.core.tools.simulation.Playback;
import org.glidernet.core.tools.simulation.StationLinks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Send simulated or recorded traffic to a Core, as stations do: over TCP, one link each.")
public final class SimulateCommand extends CoreCommand {
    @Option(names = "--to", paramLabel = "HOST:PORT", description = "The Core. Default: this machine's, at tcp.port.")
    private @Nullable String to;

    @Option(
            names = "--aprs",
            paramLabel = "FILE",
            description = "Play an APRS log at its own pace, with its times moved to now.")
    private @Nullable String recording;

    @Option(names = "--stations", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int stationCount = Demo.STATIONS;

    @Option(
            names = "--aircraft",
            paramLabel = "N",
            description = "Each sends a position a second. Default: ${DEFAULT-VALUE}.")
    private int aircraftCount = Demo.AIRCRAFT;

    @Option(
            names = "--duration",
            paramLabel = "DURATION",
            description = "Such as 30s. Default: until Ctrl-C, or the log's end.")
    private @Nullable String duration;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed flies the same tracks. Default: ${DEFAULT-VALUE}.")
    private long seed = 1;

    @Override
    protected void run(Settings settings) {
        HostPort core = to == null ? HostPort.local(settings, Keys.TCP_PORT) : argument("--to", to, HostPort::parse);
        long seconds = duration == null
                ? Long.MAX_VALUE
                : argument("--duration", duration, Durations::parse).toSeconds();
        if (stationCount < 1 || stationCount > 5_000 || aircraftCount < 0 || aircraftCount > 100_000) {
            throw CommandException.usage("--stations takes 1 to 5000, and --aircraft 0 to 100000");
        }
        StopSignal stop = stopSignal();
        StationLinks stations = new StationLinks(core);
        try (stations) {
            if (recording == null) {
                stations.fly(new Airspace(stationCount, aircraftCount, seed), seconds, stop);
            } else {
                CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(stop::raise);
                play(recording, new Playback(stations, stop), stop);
            }
        }
        out().say(stations.summary());
    }

    private void play(String file, Playback playback, StopSignal stop) {
        SkipSummary summary = new SkipSummary();
        try (AprsLog log = AprsLog.withAnyDate(open(file), Instant.now())) {
            for (AprsLog.Entry entry = log.next(); entry != null && !stop.isRaised(); entry = log.next()) {
                Conversion.Converted converted = summary.count(entry);
                if (converted != null) {
                    playback.add(converted);
                }
            }
            playback.finish();
        } catch (IOException e) {
            throw CommandException.failed("cannot read " + file, e);
        }
        summary.report(out()::say, file);
    }
}
