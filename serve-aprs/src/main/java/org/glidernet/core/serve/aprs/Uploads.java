package org.glidernet.core.serve.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.Place;
import org.glidernet.core.domain.aprs.server.Drop;
import org.glidernet.core.domain.aprs.server.LoginLine;
import org.glidernet.core.domain.aprs.server.Upload;
import org.glidernet.core.domain.aprs.server.UploadRules;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawSink;
import org.jspecify.annotations.Nullable;

/** Takes one client's lines into the pipeline, or reports why it does not. */
final class Uploads {
    private final LoginLine.Request login;
    private final Rights rights;
    private final AprsRecords records;
    private final RawSink sink;
    private final AprsRecords.Uploader uploader;
    private final UploadRules rules;
    private final AtomicLong accepted = new AtomicLong();

    private final PerMinuteLimit unverifiedReports;

    Uploads(
            LoginLine.Request login,
            Rights rights,
            AprsRecords.Uploader uploader,
            AprsRecords records,
            AprsPorts ports,
            LongSupplier nanos) {
        unverifiedReports = new PerMinuteLimit(1, nanos);
        this.login = login;
        this.rights = rights;
        this.records = records;
        this.uploader = uploader;
        sink = records.sink();
        rules = new UploadRules(ports.name(), ports.logins()::isVerified);
    }

    /** Returns the line as it was passed on, or null. */
    @Nullable
    AprsLine take(String text) {
        if (!rights.isVerified()) {
            reportUnverified(text);
            return null;
        }
        Upload upload = rules.apply(text, login.name());
        if (upload instanceof Upload.Dropped dropped) {
            records.dropped(text.getBytes(ISO_8859_1), dropped.why(), uploader);
        }
        if (!(upload instanceof Upload.Accepted passed)) {
            return null;
        }
        accepted.incrementAndGet();
        records.uploaded(passed.line(), uploader);
        return passed.line();
    }

    /**
     * Reports only what a station would send. A reader may send its own position, for the filter {@code m/}, and that must
     * neither be stored nor make the reader a station in the console.
     */
    private void reportUnverified(String text) {
        AprsLine line = AprsLine.parse(text);
        Place place = line == null ? null : line.content().written();
        boolean readersOwn =
                line != null && line.source().equals(login.name()) && place != null && place.symbol() != '&';
        if (line != null && !readersOwn && !sink.isFull() && unverifiedReports.take()) {
            records.dropped(
                    text.getBytes(ISO_8859_1), rights == Rights.READ ? Drop.UNVERIFIED : Drop.NOT_ALLOWED, uploader);
        }
    }

    /** Any thread may ask. */
    long accepted() {
        return accepted.get();
    }
}
