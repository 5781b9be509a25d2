package org.glidernet.core.serve.aprs;

import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Setting;

/** The three ports. Each takes uploads, and they differ in what they send. */
enum Port {
    FULL("Full feed"),
    FILTER("Client-defined filter"),
    CLEAN("Client-defined filter, each position once");

    private final String title;

    Port(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    Setting<Integer> setting() {
        return switch (this) {
            case FULL -> Keys.SERVE_APRS_FULL_PORT;
            case FILTER -> Keys.SERVE_APRS_FILTER_PORT;
            case CLEAN -> Keys.SERVE_APRS_CLEAN_PORT;
        };
    }
}
