package org.glidernet.core.cli.admin;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Set;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.processors.Processors;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.kafka.TopicSetup;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.status.CoreDirectory;
import org.glidernet.core.runtime.tables.Backup;
import org.glidernet.core.runtime.tables.BackupFile;
import org.glidernet.core.runtime.tables.Restore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = "Check a backup, and then bring back what the Core lacks of it, all or nothing.")
public final class RestoreCommand extends CoreCommand {
    private static final Duration KEY_PATIENCE = Duration.ofSeconds(60);

    @Parameters(paramLabel = "FILE", description = "A file that backup has made.")
    private Path file;

    @Option(
            names = "--force",
            description = "Also replace and remove what the Core has, even opt-outs that came after the backup.")
    private boolean force;

    @Option(
            names = "--replace-key",
            description = "Restore the privacy key even if the Core has over an hour of history under another.")
    private boolean replaceKey;

    @Option(names = "--dry-run", description = "Only check the file, and say what it holds. Needs no Kafka.")
    private boolean dryRun;

    @Override
    protected void run(Settings settings) {
        Backup backup;
        try {
            backup = BackupFile.read(file);
        } catch (IOException e) {
            throw CommandException.failed("cannot restore " + file, e);
        }
        out().say(file + " is sound. It was made at " + backup.made().truncatedTo(ChronoUnit.SECONDS) + ", with "
                + backup.summary() + ".");
        if (dryRun) {
            return;
        }
        TopicSetup.ensure(new KafkaClients(settings), settings);
        Restore restore = new Restore(backup, settings, force, replaceKey, Instant.now());
        restore.run().forEach(out()::line);
        out().flush();
        boolean isRunning = !CoreDirectory.read(settings)
                .running(Set.of(Processors.NAME), Instant.now())
                .isEmpty();
        if (isRunning && !restore.awaitKey(KEY_PATIENCE)) {
            throw CommandException.failed(
                    "all is restored, but processors has not taken up the key; restart it, without privacy.key");
        }
    }
}
