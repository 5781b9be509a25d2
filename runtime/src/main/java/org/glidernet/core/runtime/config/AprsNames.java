package org.glidernet.core.runtime.config;

import static java.util.Objects.requireNonNullElse;

import java.util.Set;
import org.glidernet.core.domain.aprs.Calls;

/** The names on which the services that handle APRS must agree. */
public final class AprsNames {
    /** Stands among the services in the status of a bridge that passes lines upstream. */
    public static final String UPLINK = "aprs-uplink";

    /** The services that read {@code ogn.aprs}, as a status names them. */
    public static final Set<String> LINE_READERS = Set.of("serve-aprs", UPLINK);

    private AprsNames() {}

    /** The Core's name on APRS-IS: {@code serve.aprs.name}, or else what can be made of {@code cluster.name}. */
    public static String server(Settings settings) {
        return requireNonNullElse(settings.find(Keys.SERVE_APRS_NAME), Calls.ofServer(settings.get(Keys.CLUSTER_NAME)));
    }
}
