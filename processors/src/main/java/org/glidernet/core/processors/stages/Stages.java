package org.glidernet.core.processors.stages;

/** The names of the stages in the topology. Sink nodes are not listed: each is named after its live topic. */
public final class Stages {
    public static final String SOURCE = "raw";
    public static final String VALIDATE = "validate";
    public static final String DEDUPE = "dedupe";
    public static final String ENRICH = "enrich";
    public static final String DELAY = "delay";
    public static final String TRACK = "track";
    public static final String COVERAGE = "coverage";
    public static final String FLIGHTS = "flights";
    public static final String PRIVACY = "privacy";
    public static final String PUBLISH = "publish";

    private Stages() {}
}
