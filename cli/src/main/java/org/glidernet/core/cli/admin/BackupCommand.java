package org.glidernet.core.cli.admin;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.Backup;
import org.glidernet.core.runtime.tables.BackupFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Save the privacy key, devices, local opt-outs, blocks, delays, airfields and sites.")
public final class BackupCommand extends CoreCommand {
    @Parameters(
            paramLabel = "FILE",
            description = "Only its owner can read it. Keep it secret, since its key undoes pseudonyms.")
    private Path file;

    @Override
    protected void run(Settings settings) {
        KafkaClients kafka = new KafkaClients(settings);
        Backup backup = Backup.take(settings, kafka, Instant.now());
        try {
            BackupFile.write(backup, Backup.hasNeverHidden(kafka), file);
        } catch (IOException e) {
            throw CommandException.failed("cannot write " + file, e);
        }
        out().say("Saved " + file + " with " + backup.summary() + ".");
    }
}
