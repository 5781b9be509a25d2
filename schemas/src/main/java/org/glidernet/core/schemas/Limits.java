package org.glidernet.core.schemas;

/** The protocol's size limits, the same on every transport. */
public final class Limits {
    public static final int MESSAGE_BYTES = 65_535;
    public static final int COMMENT_BYTES = 1_024;
    public static final int PATH_HOPS = 8;
    public static final int NESTING_LEVELS = 16;

    private Limits() {}
}
