package org.glidernet.core.archive;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.tables.OptOutReader;
import org.glidernet.core.runtime.tables.OptOutWatch;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.telemetry.Notices;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.archive.Eraser;
import org.glidernet.core.storage.archive.PseudonymKeys;
import org.jspecify.annotations.Nullable;

/** The opt-outs as the archive applies them. Thread-safe. */
final class CurrentErasure {
    private static final String DOUBT = "archive-doubt";
    private static final String KEY = "archive-key";
    private static final String OTHER_KEY = "archive-other-key";

    private final ServiceContext context;
    private final OptOutWatch watch;
    private final Archive archive;
    // All guarded by this.
    private @Nullable OptOuts readFrom;
    private long readVersion;
    private Map<Integer, Visibility> choices = Map.of();

    CurrentErasure(ServiceContext context, OptOutWatch watch, Archive archive) {
        this.context = context;
        this.watch = watch;
        this.archive = archive;
    }

    /** A number that changes when the device list does. Asking costs nothing. */
    long version() {
        OptOuts optOuts = watch.complete();
        return optOuts == null ? -1 : optOuts.version();
    }

    /** Null while the opt-outs or the key are not known. While the list is in doubt, it erases nothing. */
    synchronized @Nullable Erasure get() throws IOException {
        OptOuts optOuts = watch.complete();
        Pseudonyms key = optOuts == null ? null : optOuts.rules().pseudonyms();
        Notices notices = context.meters().notices();
        if (optOuts == null || key == null) {
            if (optOuts != null && optOuts.lacksKey()) {
                notices.raise(
                        KEY,
                        "the archive is not written, since it needs the privacy.key of processors to apply opt-outs");
            }
            return null;
        }
        notices.withdraw(KEY);
        long version = optOuts.version();
        if (!optOuts.equals(readFrom) || version != readVersion) {
            // The watch can be in the middle of an import, which would hide how large the change is.
            try (OptOutReader whole = new OptOutReader(context.settings(), context.kafka())) {
                choices = whole.optOuts().choices();
            }
            readFrom = optOuts;
            readVersion = version;
        }
        archive.keys().noteUse(key);
        List<Pseudonyms> keys = archive.keys().atHand(optOuts.keys());
        if (archive.keys().lacksAny(keys)) {
            notices.raise(OTHER_KEY, PseudonymKeys.SOME_ARE_LACKING);
        }
        Erasure erasure = new Erasure(choices, keys);
        Eraser eraser = new Eraser(erasure);
        String doubt = eraser.doubt(archive);
        if (doubt != null) {
            notices.raise(DOUBT, doubt);
            return new Erasure(Map.of(), keys);
        }
        notices.withdraw(DOUBT);
        eraser.accept(archive);
        return erasure;
    }
}
