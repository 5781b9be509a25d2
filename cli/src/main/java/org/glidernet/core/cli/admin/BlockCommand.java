package org.glidernet.core.cli.admin;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.output.Columns;
import org.glidernet.core.domain.admission.Block;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.domain.text.Times;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.BlockTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "block",
        description = "Keep out a station, a login, a peer or a network.",
        subcommands = {BlockCommand.Add.class, BlockCommand.Remove.class, BlockCommand.ListBlocks.class})
public final class BlockCommand {
    private static final String TARGET =
            "A name such as EPKA, in any case of letters, or an IP address or range such as 192.0.2.0/24.";

    @Command(name = "add", description = "Close its connections, and refuse its logins and messages by every route.")
    static final class Add extends CoreCommand {
        private static final int MOST_BLOCKS = 10_000;
        private static final int LONGEST_REASON = 200;

        @Parameters(paramLabel = "NAME", description = TARGET)
        private String name;

        @Option(names = "--reason", paramLabel = "TEXT", description = "For block list. The client is not told.")
        private @Nullable String reason;

        @Option(
                names = {"--until", "--for"},
                paramLabel = "END",
                description =
                        "An ISO time or date, in UTC unless it has a zone, or a duration such as 2h. Default: no end.")
        private @Nullable String end;

        @Override
        protected void run(Settings settings) {
            String target = argument("NAME", name, BlockTable::target);
            Instant now = Instant.now();
            long untilMs = end == null ? Block.NO_END : argument("the end", end, text -> parseEnd(text, now));
            if (reason != null && reason.length() > LONGEST_REASON) {
                throw CommandException.usage("--reason may have " + LONGEST_REASON + " characters");
            }
            KafkaClients kafka = new KafkaClients(settings);
            TopicSetup.ensure(kafka, settings);
            BlockTable blocks = BlockTable.read(kafka);
            Block before = blocks.find(target, now.toEpochMilli());
            if (before == null && blocks.inForce(now.toEpochMilli()).size() >= MOST_BLOCKS) {
                throw CommandException.failed(
                        "there are " + MOST_BLOCKS + " blocks already; remove some, or block whole networks");
            }
            Block block = before == null
                    ? new Block(target, now.toEpochMilli(), untilMs, reason)
                    : new Block(target, before.sinceMs(), untilMs, reason == null ? before.reason() : reason);
            List<ProducerRecord<String, byte[]>> records = new ArrayList<>(blocks.deletionsOfEnded(
                    now.minus(settings.get(Keys.TOPICS_RAW_RETENTION)).toEpochMilli()));
            records.add(BlockTable.toRecord(block));
            kafka.write(records);
            out().say(target
                    + (before == null ? " is now blocked " : " was blocked " + endOf(before) + ", and is now blocked ")
                    + endOf(block) + ".");
        }

        private static long parseEnd(String text, Instant now) {
            Instant end = text.matches("\\d+ ?[a-z]+")
                    ? now.plus(Durations.parse(text))
                    : Times.parse(text, Clock.systemUTC());
            if (!end.isAfter(now)) {
                throw new IllegalArgumentException("is not in the future");
            }
            return end.toEpochMilli();
        }
    }

    @Command(name = "remove", description = "Lift a block.")
    static final class Remove extends CoreCommand {
        @Parameters(paramLabel = "NAME", description = TARGET)
        private String name;

        @Override
        protected void run(Settings settings) {
            String target = argument("NAME", name, BlockTable::target);
            KafkaClients kafka = new KafkaClients(settings);
            Block block = BlockTable.read(kafka).find(target, System.currentTimeMillis());
            if (block == null) {
                throw CommandException.failed(target + " has no block of its own; see: ogn-core block list");
            }
            kafka.write(BlockTable.toRecord(block.endedAt(System.currentTimeMillis())));
            out().say(block.target() + " is no longer blocked.");
        }
    }

    @Command(name = "list", description = "List the blocks that are in force.")
    static final class ListBlocks extends CoreCommand {
        @Override
        protected void run(Settings settings) {
            List<Block> blocks = BlockTable.read(new KafkaClients(settings)).inForce(System.currentTimeMillis());
            Columns.of(blocks.stream()
                            .map(block -> List.of(
                                    block.target(),
                                    "since " + timeOf(block.sinceMs()),
                                    endOf(block),
                                    requireNonNullElse(block.reason(), "")))
                            .toList())
                    .forEach(out()::line);
            if (blocks.isEmpty()) {
                out().say("Nothing is blocked.");
            }
        }
    }

    private static String endOf(Block block) {
        return block.untilMs() == Block.NO_END ? "with no end" : "until " + timeOf(block.untilMs());
    }

    private static Instant timeOf(long timeMs) {
        return Instant.ofEpochSecond(timeMs / 1_000);
    }
}
