package org.glidernet.core.runtime.host;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.net.Tls;
import org.glidernet.core.runtime.telemetry.Logging;
import org.glidernet.core.runtime.telemetry.Notices;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the settings again when it is asked to, and the TLS files whenever they change. A fault changes nothing. */
final class Reloader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Logging.RELOADS);
    private static final Duration LOOK_EVERY = Duration.ofSeconds(2);
    private static final String REFUSED = "reload-refused";
    private static final String BAD_FILES = "tls-files";

    private final Settings settings;
    private final Supplier<Settings> loader;
    private final Notices notices;
    private final Worker looker;
    // Guarded by this. The TLS files as they were at the last look, and when they were last read with success.
    private Map<String, String> seen;
    private Map<String, String> inForce;
    private @Nullable String reportedFault;
    private boolean closed;

    Reloader(Settings settings, Supplier<Settings> loader, Notices notices, StopSignal process) {
        this.settings = settings;
        this.loader = loader;
        this.notices = notices;
        inForce = Tls.fileStates(settings);
        seen = inForce;
        looker = Worker.repeating("tls-files", process, LOOK_EVERY, this::lookAtTlsFiles);
        looker.start();
    }

    synchronized void reload() {
        if (closed) {
            return;
        }
        try {
            Settings fresh = loader.get();
            Map<String, String> files = Tls.fileStates(fresh);
            Settings.Changes changes = settings.reload(fresh);
            List<String> applied = Stream.concat(changes.applied().stream(), takeUp(files).stream())
                    .toList();
            notices.withdraw(REFUSED);
            if (!changes.needRestart().isEmpty()) {
                LOG.warn(
                        "these settings have changed, and need a restart: {}",
                        String.join(", ", changes.needRestart()));
            }
            LOG.info(
                    "reloaded the settings: {}",
                    applied.isEmpty() ? "nothing has changed" : String.join("; ", applied));
        } catch (CommandException e) {
            LOG.error("the settings were not reloaded, and all stay as they were: {}", e.getMessage());
            notices.raise(REFUSED, "a reload of the settings was refused; the log says why");
        }
    }

    /** A certificate and its key are written one after the other, so the files are read only once they are at rest. */
    private synchronized void lookAtTlsFiles() {
        Map<String, String> before = seen;
        seen = Tls.fileStates(settings);
        if (closed || !seen.equals(before) || seen.equals(inForce)) {
            return;
        }
        try {
            settings.reload(settings);
            LOG.info("took up TLS files: {}", String.join("; ", takeUp(seen)));
        } catch (CommandException e) {
            if (!Objects.equals(reportedFault, e.getMessage())) {
                LOG.error("the earlier TLS files stay in force: {}", e.getMessage());
            }
            reportedFault = e.getMessage();
            notices.raise(BAD_FILES, "a renewed TLS file cannot be used; the log says why");
        }
    }

    /** Returns a phrase for each file that is not the one from before. */
    private List<String> takeUp(Map<String, String> files) {
        List<String> renewed = files.keySet().stream()
                .filter(key -> inForce.containsKey(key) && !Objects.equals(inForce.get(key), files.get(key)))
                .map(key -> key + " has a new file")
                .toList();
        inForce = files;
        reportedFault = null;
        notices.withdraw(BAD_FILES);
        return renewed;
    }

    /** Waits for a reload that is under way, so that none starts a service while the process stops. */
    @Override
    public synchronized void close() {
        closed = true;
        looker.stop(Duration.ZERO);
    }
}
