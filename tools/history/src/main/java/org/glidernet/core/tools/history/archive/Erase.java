package org.glidernet.core.tools.history.archive;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.privacy.Visibility;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.runtime.tables.OptOutReader;
import org.glidernet.core.runtime.tables.OptOuts;
import org.glidernet.core.runtime.tables.PrivacyKey;
import org.glidernet.core.storage.archive.Archive;
import org.glidernet.core.storage.archive.Day;
import org.glidernet.core.storage.archive.Eraser;
import org.glidernet.core.storage.archive.PseudonymKeys;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.parquet.UnreadableFileException;
import org.glidernet.core.tools.history.HistoryJob;
import org.glidernet.core.tools.history.Terminal;
import org.glidernet.core.tools.history.log.OfflineLists;

/** Applies the device list to the whole archive once, as the service does by itself. */
public final class Erase {
    private final HistoryJob job;
    private final Archive archive;
    private int unusableFiles;

    public Erase(HistoryJob job) {
        this.job = job;
        archive = new Archive(Storage.of(job.settings()), Archive.Use.WRITING_COMMAND);
    }

    /** {@code force} is for a list that looks faulty, and is right. */
    public void run(boolean force) {
        try {
            Eraser eraser = new Eraser(erasure());
            String doubt = force ? null : eraser.doubt(archive);
            if (doubt != null) {
                throw CommandException.failed(doubt);
            }
            eraser.accept(archive);
            job.terminal()
                    .say(String.format(
                            Locale.ROOT,
                            "Opt-outs have removed or changed %,d rows of %s.",
                            cleanAll(eraser),
                            archive));
        } catch (IOException e) {
            throw CommandException.failed("cannot erase from " + archive, e);
        }
        if (unusableFiles > 0) {
            throw CommandException.failed(unusableFiles + " files could not be checked");
        }
    }

    /** The Core's list, or with no Kafka that of {@code devices.source}. */
    private Erasure erasure() throws IOException {
        Settings settings = job.settings();
        if (job.findsKafka()) {
            try (OptOutReader reader = OptOutReader.forTool(settings, job.kafka())) {
                return withKeys(reader.optOuts().choices(), reader.optOuts().keys());
            }
        } else if (!settings.isSet(Keys.DEVICES_SOURCE)) {
            throw CommandException.usage(
                    "no Kafka is set or running, so set devices.source to the list that is to be applied");
        }
        Pseudonyms known = archive.keys().forOptOuts(PrivacyKey.given(settings));
        Pseudonyms key = known != null ? known : archive.keys().obtainOwn();
        return withKeys(
                OptOuts.ofList(settings, OfflineLists.devices(settings), key).choices(), List.of(key));
    }

    private Erasure withKeys(Map<Integer, Visibility> choices, List<Pseudonyms> known) throws IOException {
        archive.keys().noteUse(known.get(0));
        List<Pseudonyms> keys = archive.keys().atHand(known);
        if (archive.keys().lacksAny(keys)) {
            job.terminal().say("Warning: " + PseudonymKeys.SOME_ARE_LACKING + ".");
        }
        return new Erasure(choices, keys);
    }

    private long cleanAll(Eraser eraser) throws IOException {
        List<Day<?>> days = archive.allDays();
        if (days.isEmpty()) {
            throw CommandException.failed(archive + " holds no days");
        }
        long rows = 0;
        try (Terminal.Bar bar = job.terminal().progress("rows erased", days.size())) {
            for (int done = 0; done < days.size(); done++) {
                rows += clean(eraser, days.get(done));
                bar.update(done + 1, rows);
            }
        }
        return rows;
    }

    /** The service can be at the same work, so a day is listed again if a file has gone. */
    private <T extends IndexedRecord> long clean(Eraser eraser, Day<T> day) throws IOException {
        long rows = 0;
        for (Storage.Item file : day.files()) {
            try {
                rows += eraser.clean(day, file);
            } catch (Storage.GoneException e) {
                return rows + clean(eraser, archive.day(day.table(), day.date()));
            } catch (UnreadableFileException e) {
                unusableFiles++;
                job.terminal().say(Causes.describe(e));
            }
        }
        return rows;
    }
}
