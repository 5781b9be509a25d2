package org.glidernet.core.archive;

import io.micrometer.core.instrument.Counter;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.runtime.telemetry.Notices;
import org.glidernet.core.storage.archive.Archive;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reports one kind of work that fails and is tried again: the cause in the log, and a notice without paths. */
final class Troubles {
    private static final Logger LOG = LoggerFactory.getLogger(Troubles.class);

    private final Archive archive;
    private final Notices notices;
    private final Counter failures;
    private final String notice;
    private @Nullable String lastCause;

    Troubles(Archive archive, Meters meters, String work, String notice) {
        this.archive = archive;
        this.notice = notice;
        notices = meters.notices();
        failures = meters.archiveFailures(work);
    }

    void report(Exception failure) {
        failures.increment();
        notices.raise(notice, notice);
        String cause = Causes.describe(failure);
        if (!cause.equals(lastCause)) {
            LOG.atError()
                    .setCause(Causes.isUnexpected(failure) ? failure : null)
                    .log("{}: {}", archive, cause);
        }
        lastCause = cause;
    }

    void clear() {
        if (lastCause != null) {
            LOG.info("{} works again", archive);
            notices.withdraw(notice);
        }
        lastCause = null;
    }
}
