package org.glidernet.core.system.harness.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * One {@code standalone} for tests that do not stop it. Several classes use it at once, so each test has aircraft and
 * stations of its own. Only {@code StandaloneIT} may change the device list or send what is withheld or rejected, and only
 * {@code AirfieldsIT} may change the airfields.
 */
public final class SharedCore implements BeforeAllCallback {
    private static volatile Core core;

    /** For a class that is extended with this one. */
    public static Core get() {
        return core;
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        // JUnit closes what is in this store when the last test has ended.
        context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(SharedCore.class, key -> start());
        core.ready();
    }

    private static Lab start() {
        Lab lab = new Lab();
        try {
            core = lab.spawn(
                    "standalone",
                    "embedded.mqtt.stations=LIDH:s3cret,Site.1:dot",
                    "topics.partitions=6",
                    "topics.output-partitions=1",
                    "events.timeout=4s",
                    "tcp.deny=BANNED*");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return lab;
    }
}
