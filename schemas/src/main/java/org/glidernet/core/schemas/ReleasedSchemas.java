package org.glidernet.core.schemas;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;

/** Every version of a schema that has been released, from {@code avro-released/<Name>-<version>.avsc}. */
final class ReleasedSchemas {
    private ReleasedSchemas() {}

    /** The newest first. */
    static List<Schema> of(Schema current) {
        List<Schema> versions = new ArrayList<>();
        for (int version = 1; ; version++) {
            String name = "/avro-released/" + current.getName() + "-" + version + ".avsc";
            try (InputStream in = ReleasedSchemas.class.getResourceAsStream(name)) {
                if (in == null) {
                    return List.copyOf(versions);
                }
                versions.add(0, new Schema.Parser().parse(in));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
