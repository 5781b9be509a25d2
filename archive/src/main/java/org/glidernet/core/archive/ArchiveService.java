package org.glidernet.core.archive;

import java.time.Duration;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.TopicSpec;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.files.Storage;
import org.jspecify.annotations.Nullable;

/** Each instance copies its share of the partitions. The one with the first partition of the positions also does the upkeep. */
public final class ArchiveService implements Service {
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(3);

    private final ServiceContext context;
    private final Copier copier;
    private final Worker copying;
    private final Worker upkeep;

    public ArchiveService(ServiceContext context, OptOutWatch optOuts) {
        this.context = context;
        if (TopicSpec.isRebuild(context.settings())) {
            throw CommandException.usage(
                    "the archive takes only live history, so it takes no processors.output-prefix");
        }
        Archive archive = new Archive(Storage.of(context.settings()), Archive.Use.SERVICE);
        CurrentErasure erasure = new CurrentErasure(context, optOuts, archive);
        copier = new Copier(context, archive, erasure);
        copying = new Worker("archive-copy", context.stop(), copier::runUntil);
        upkeep = new Worker("archive-upkeep", context.stop(), new Upkeep(context, archive, erasure, copier)::runUntil);
    }

    @Override
    public void start() {
        copying.start();
        upkeep.start();
    }

    /** A process that also serves the live feed stays ready while the archive is away. */
    @Override
    public @Nullable String waitingFor() {
        return context.status().services().size() > 1 ? null : copier.waitingFor();
    }

    @Override
    public boolean isDrained() {
        return copier.finishUp();
    }

    /** Work that is cut off is done again at the next start. */
    @Override
    public void close() {
        upkeep.stop(Duration.ZERO);
        copying.stop(STOP_PATIENCE);
        upkeep.stop(STOP_PATIENCE);
    }
}
