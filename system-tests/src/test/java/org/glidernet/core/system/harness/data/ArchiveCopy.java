package org.glidernet.core.system.harness.data;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.storage.files.Storage;
import org.glidernet.core.storage.parquet.FileBytes;
import org.glidernet.core.system.harness.process.Lab;

/** An archive as DuckDB sees it. DuckDB reads S3 only with an extension that it downloads, so it gets a copy of the files. */
public record ArchiveCopy(Lab lab, Map<String, String> settings) {
    /** The columns of every row of the table, with '|' between them. It waits for a moment in which no file changes. */
    public List<String> rows(String table, String columns) throws Exception {
        Storage storage = Storage.of(Settings.of(settings));
        Path copy = await().pollDelay(Duration.ZERO)
                .ignoreException(Storage.GoneException.class)
                .until(() -> copy(storage, table), folder -> true);
        return Files.exists(copy.resolve(table))
                ? DuckDb.query("select " + columns + " from read_parquet('" + copy + "/" + table
                        + "/**/*.parquet', hive_partitioning=true)")
                : List.of();
    }

    /** As {@link Fixes#identity} gives them. */
    public List<String> positions() throws Exception {
        return rows("positions", "object_id || '@' || epoch(time)::bigint");
    }

    private Path copy(Storage storage, String table) throws IOException {
        Path copy = lab.newFolder("copy");
        for (Storage.Item file : storage.list(table)) {
            try (FileBytes bytes = storage.open(file)) {
                Files.createDirectories(copy.resolve(file.name()).getParent());
                Files.write(
                        copy.resolve(file.name()), file.bytes() == 0 ? new byte[0] : bytes.read(0, (int) file.bytes()));
            }
        }
        return copy;
    }

    public List<String> assignments() {
        return settings.entrySet().stream()
                .map(setting -> setting.getKey() + "=" + setting.getValue())
                .toList();
    }
}
