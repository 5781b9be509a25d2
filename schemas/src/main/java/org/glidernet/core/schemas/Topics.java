package org.glidernet.core.schemas;

/** The names of the Kafka topics and record headers. Records are keyed by {@link ObjectId#key()}. */
public final class Topics {
    /** Messages as ingest read them. For operators only. */
    public static final String RAW = "ogn.raw";

    /** Records of {@link #RAW} that were rejected. For operators only. */
    public static final String REJECTED = "ogn.rejected";

    /** What is published, as CBOR. */
    public static final String FEED = "ogn.feed";

    /** Timeout events, as CBOR. */
    public static final String EVENTS = "ogn.events";

    /** Aircraft history, as Avro. */
    public static final String POSITIONS = "ogn.positions";

    /** Station history, as Avro. */
    public static final String STATIONS = "ogn.stations";

    /** A record at each change of a flight, as Avro. */
    public static final String FLIGHTS = "ogn.flights";

    /** The flights' tracks, in pieces. For the console. */
    public static final String FLIGHT_TRACKS = "ogn.flight-tracks";

    /** What each station heard, by the hour. For the console and {@code export}. */
    public static final String COVERAGE = "ogn.coverage";

    /** The list of airfields. For the Core's own services. */
    public static final String AIRFIELDS = "ogn.airfields";

    /** The APRS lines that may be passed on. For the Core's own services. */
    public static final String APRS = "ogn.aprs";

    /** Where each station stands. For the pipeline's own use. */
    public static final String STATION_SITES = "ogn.station-sites";

    /** The device database. For operators only. */
    public static final String DEVICES = "ogn.devices";

    /** The delays that are set. For operators only. */
    public static final String DELAYS = "ogn.delays";

    /** The generated key for pseudonyms. For operators only. */
    public static final String SECRETS = "ogn.secrets";

    /** The last status of each Core, as CBOR. */
    public static final String CORES = "ogn.cores";

    /** On raw and rejected records: the key of whoever sent it. */
    public static final String SENDER_HEADER = "ogn.sender";

    /** On raw and rejected records: {@code tcp}, {@code mqtt} or {@code aprs}. */
    public static final String TRANSPORT_HEADER = "ogn.transport";

    /** On raw and rejected records: the {@code core.name} of the process that read it. */
    public static final String CORE_HEADER = "ogn.core";

    /** On rejected records: a {@link Reason#label()}. */
    public static final String REASON_HEADER = "ogn.reason";

    /** On rejected records: which field was wrong, and what was expected. */
    public static final String DETAIL_HEADER = "ogn.detail";

    private Topics() {}
}
