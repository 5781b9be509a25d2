package org.glidernet.core.tools.history.format;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.apache.avro.generic.GenericRecord;
import org.glidernet.core.runtime.lifecycle.CommandException;

/** The kinds of file that {@code export} writes. */
public enum Format {
    JSONL,
    CSV,
    AVRO,
    PARQUET,
    IGC;

    /** Picks the format from the file's extension. */
    public static Format of(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.(nd)?json$", ".jsonl");
        return Arrays.stream(values())
                .filter(format -> name.endsWith("." + format.name().toLowerCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow(() -> CommandException.usage("cannot tell the format from the name " + file
                        + "; end it in .jsonl, .csv, .avro, .parquet or .igc, or give --format"));
    }

    /** For rows of the same type as {@code blank}. */
    public RowWriter open(GenericRecord blank, OutputStream out) throws IOException {
        return switch (this) {
            case JSONL -> new JsonLines(out);
            case CSV -> new Csv(blank.getSchema(), out);
            case AVRO -> new AvroFile(blank, out);
            case PARQUET -> new ParquetFile(blank.getSchema(), out);
            case IGC -> new Igc(out);
        };
    }
}
