package org.glidernet.core.tools.history;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import org.apache.avro.Schema;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.SchemaRegistry;
import org.glidernet.core.runtime.lifecycle.Backoff;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.lifecycle.Dependency;
import org.jspecify.annotations.Nullable;

/** Finds the schemas of records that were written with a schema registry. */
final class Registries {
    private Registries() {}

    /** Returns a lookup of schemas by id. While the schema registry cannot be reached, a lookup blocks and retries. */
    static IntFunction<@Nullable Schema> patientLookup(Settings settings) {
        SchemaRegistry registry = SchemaRegistry.of(settings);
        if (registry == null) {
            return id -> null;
        }
        Dependency dependency = registry.newDependency();
        return id -> {
            Backoff pauses = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(2));
            while (true) {
                try {
                    Schema schema = registry.find(id);
                    dependency.up();
                    return schema;
                } catch (IOException e) {
                    dependency.down(Causes.describe(e));
                    LockSupport.parkNanos(pauses.next().toNanos());
                }
            }
        };
    }
}
