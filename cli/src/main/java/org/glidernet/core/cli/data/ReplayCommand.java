package org.glidernet.core.cli.data;

import static java.util.Objects.requireNonNullElse;

import com.hivemq.client.mqtt.datatypes.MqttTopic;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.mqtt.MqttTopics;
import org.glidernet.core.tools.history.replay.Replay;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "replay", description = "Send a part of history again, to an MQTT topic, a file or another Core.")
public final class ReplayCommand extends HistoryCommand {
    @Option(
            names = "--speed",
            paramLabel = "N|max",
            description = "How many times as fast as it happened. Default: 1, or max with --output.")
    private @Nullable String speed;

    @Option(names = "--topic", paramLabel = "TOPIC", description = "The MQTT topic, not a live one. Default: replay.")
    private @Nullable String topic;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE|-",
            description = "Write CBOR behind TCP's length prefixes, and publish nothing.")
    private @Nullable String output;

    @Option(
            names = "--into",
            paramLabel = "HOST:PORT",
            description = "Send to another Core's TCP port, logged in as each message's station.")
    private @Nullable String into;

    @Option(
            names = "--shift",
            description = "With --into: move the times to the present, since a Core rejects what is over an hour old.")
    private boolean shift;

    @Option(names = "--allow-old", description = "Also data older than 24 hours, which you may not pass on.")
    private boolean allowOld;

    @Override
    protected void run(Settings settings) {
        if (topic != null && output != null) {
            throw CommandException.usage("give --topic or --output, not both");
        }
        if (into != null && (topic != null || output != null)) {
            throw CommandException.usage("--into takes no --topic or --output");
        } else if (shift && into == null) {
            throw CommandException.usage("--shift is for --into");
        }
        HostPort core = into == null ? null : argument("--into", into, HostPort::parse);
        MqttTopic target = argument("--topic", requireNonNullElse(topic, MqttTopics.REPLAY), Replay::parseTopic);
        double factor =
                argument("--speed", requireNonNullElse(speed, output == null ? "1" : "max"), Replay::parseSpeed);
        Replay replay = new Replay(job(settings), factor, allowOld);
        if (core != null) {
            replay.intoCore(core, shift);
        } else if (output == null) {
            replay.toMqtt(target);
        } else {
            replay.toFile(file(output));
        }
    }
}
