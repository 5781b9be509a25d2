package org.glidernet.core.domain.aprs.server;

import org.glidernet.core.domain.aprs.AprsLine;

/** What becomes of a line that a client sent. */
public sealed interface Upload {

    /** The line, with the path under which it is passed on. */
    record Accepted(AprsLine line) implements Upload {}

    record Dropped(Drop why) implements Upload {}
}
