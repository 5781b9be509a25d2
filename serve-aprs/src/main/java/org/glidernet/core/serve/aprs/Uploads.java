package org.glidernet.core.serve.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.server.Drop;
import org.glidernet.core.domain.aprs.server.LoginLine;
import org.glidernet.core.domain.aprs.server.Upload;
import org.glidernet.core.domain.aprs.server.UploadRules;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.jspecify.annotations.Nullable;

/** Takes one client's lines into the pipeline, or reports why it does not. */
final class Uploads {
    // Anyone can log in unverified under any name, so such a client must not be able to flood a station's page.
    private static final Duration REPORT_UNVERIFIED_EVERY = Duration.ofMinutes(1);

    private final LoginLine.Request login;
    private final Rights rights;
    private final AprsRecords records;
    private final AprsRecords.Uploader uploader;
    private final UploadRules rules;
    private final AtomicLong accepted = new AtomicLong();

    private Instant nextReport = Instant.MIN;

    Uploads(LoginLine.Request login, Rights rights, long origin, AprsRecords records, Hub hub) {
        this.login = login;
        this.rights = rights;
        this.records = records;
        uploader = new AprsRecords.Uploader(origin, login.name(), rights == Rights.GATEWAY);
        rules = new UploadRules(hub.name(), hub.logins()::isVerified);
    }

    /** Returns the line as it was passed on, or null. {@code own} says whether its source is the login. */
    @Nullable
    AprsLine take(String text, boolean own) {
        if (!rights.isVerified()) {
            reportUnverified(text, own);
            return null;
        }
        Upload upload = rules.apply(text, login.name());
        if (upload instanceof Upload.Dropped dropped) {
            records.dropped(text.getBytes(ISO_8859_1), dropped.why(), login.name());
        }
        if (!(upload instanceof Upload.Accepted passed)) {
            return null;
        }
        accepted.incrementAndGet();
        records.uploaded(passed.line(), uploader);
        return passed.line();
    }

    /** A reader with no passcode may send its own position, for the filter {@code m/}. That is no fault. */
    private void reportUnverified(String text, boolean own) {
        Instant now = records.clock().instant();
        if (!(own && login.passcode() == null)
                && !now.isBefore(nextReport)
                && !records.sink().isFull()) {
            nextReport = now.plus(REPORT_UNVERIFIED_EVERY);
            records.dropped(
                    text.getBytes(ISO_8859_1),
                    rights == Rights.READ ? Drop.UNVERIFIED : Drop.NOT_ALLOWED,
                    login.name());
        }
    }

    /** Any thread may ask. */
    long accepted() {
        return accepted.get();
    }
}
