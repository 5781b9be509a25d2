package org.glidernet.core.runtime.kafka;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import java.time.Clock;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.glidernet.core.domain.admission.Origin;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.AprsParser;
import org.glidernet.core.domain.aprs.Calls;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.relay.NoTrackSenders;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.aprs.server.Drop;
import org.glidernet.core.domain.binary.UnreadableValueException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Writes APRS lines to {@code ogn.raw}: the messages that they make, and the lines themselves for APRS readers. An
 * aircraft's position carries its line in a header. Any other line gets a record of its own, with an empty value.
 */
public record AprsRecords(RawRecords ofCore, RawSink sink, Counter unsupported, Clock clock, NoTrackSenders noTrack) {
    /** On a raw or rejected record: the label of the {@link Drop}. */
    public static final String DROP_HEADER = "ogn.aprs-drop";

    public static final String LOGIN_HEADER = "ogn.aprs-login";
    public static final String GATEWAY_HEADER = "ogn.aprs-gateway";

    private static final String LINE_HEADER = "ogn.aprs-line";
    private static final String FIELDS_HEADER = "ogn.aprs-fields";
    private static final String LINK_HEADER = "ogn.aprs-link";

    /** A connection that uploads, and the headers that name it in each of its records. */
    public record Uploader(String login, List<Header> headers) {
        /**
         * @param link see {@link RelayedLine}
         * @param gateway whether {@code serve.aprs.gateways} names it
         * @param host as in {@link Origin}
         */
        public Uploader(long link, String login, boolean gateway, @Nullable String host) {
            this(
                    login,
                    Stream.of(
                                    TextHeaders.of(LINK_HEADER, HexFormat.of().toHexDigits(link)),
                                    TextHeaders.of(gateway ? GATEWAY_HEADER : LOGIN_HEADER, login),
                                    host == null ? null : TextHeaders.of(RawRecords.HOST_HEADER, host))
                            .filter(Objects::nonNull)
                            .toList());
        }
    }

    public AprsRecords(ObjectId.Core core, RawSink sink, Counter unsupported, Clock clock) {
        this(core, sink, unsupported, clock, new NoTrackSenders());
    }

    public AprsRecords(ObjectId.Core core, RawSink sink, Counter unsupported, Clock clock, NoTrackSenders noTrack) {
        this(new RawRecords(core.key(), "aprs", core), sink, unsupported, clock, noTrack);
    }

    /** For a line from an upstream. {@code line} is null if it is not to be passed on to readers. */
    public void bridged(byte[] bytes, @Nullable AprsLine line) {
        if (line == null) {
            Instant now = clock.instant();
            store(bytes, AprsParser.convert(AprsParser.textOf(bytes), now), null, null, now);
        } else {
            screen(line, null);
        }
    }

    /** For a line from an upstream that was too long to be read. */
    public void overlong() {
        sink.write(faulty(new byte[0], null, AprsParser.overlong(null).detail()));
    }

    public void uploaded(AprsLine line, Uploader uploader) {
        screen(line, uploader);
    }

    /** Has the line rejected, so that the station's owner can see why it was dropped. */
    public void dropped(byte[] bytes, Drop why, Uploader uploader) {
        String login = uploader.login();
        ProducerRecord<String, byte[]> record =
                faulty(bytes, stationOf(login), "from " + login + ": " + why.explanation());
        record.headers().add(TextHeaders.of(DROP_HEADER, why.label()));
        write(record, null, uploader);
    }

    /** Stores the line without what would give away a device that sends the no-track flag. */
    private void screen(AprsLine line, @Nullable Uploader uploader) {
        Instant now = clock.instant();
        long nowMs = now.toEpochMilli();
        AprsLine shown = noTrack.isOwnReport(line, nowMs) ? null : noTrack.withoutHops(line, nowMs);
        if (shown != null) {
            store(
                    shown.toBytes(),
                    AprsParser.convert(shown, now),
                    noTrack.areNamedIn(shown, nowMs) ? null : shown,
                    uploader,
                    now);
        }
    }

    /** {@code line} is null if only its messages are to be stored. */
    private void store(
            byte[] bytes, Conversion conversion, @Nullable AprsLine line, @Nullable Uploader uploader, Instant now) {
        boolean carried = false;
        if (conversion instanceof Conversion.Converted converted) {
            RawRecords records = recordsOf(converted.sender());
            for (Message message : converted.messages()) {
                carried = line != null
                        && message.source() instanceof ObjectId.Aircraft
                        && !line.privacy().noTrack();
                write(records.fromAprs(message, converted, now.toEpochMilli()), carried ? line : null, uploader);
            }
        } else if (conversion instanceof Conversion.Broken broken) {
            boolean blameLogin = broken.sender() == null && uploader != null;
            write(
                    faulty(
                            bytes,
                            blameLogin ? stationOf(requireNonNull(uploader).login()) : broken.sender(),
                            broken.detail()),
                    null,
                    uploader);
        } else {
            unsupported.increment();
        }
        if (line != null && !carried) {
            write(recordsOf(null).empty(RelayedLine.of(line, 0, false).key(), now.toEpochMilli()), line, uploader);
        }
    }

    private void write(ProducerRecord<String, byte[]> record, @Nullable AprsLine line, @Nullable Uploader uploader) {
        if (line != null) {
            record.headers().add(LINE_HEADER, line.toBytes()).add(FIELDS_HEADER, line.fieldBytes());
        }
        if (uploader != null) {
            uploader.headers().forEach(record.headers()::add);
        }
        sink.write(record);
    }

    private ProducerRecord<String, byte[]> faulty(byte[] line, ObjectId.@Nullable Station sender, String detail) {
        ProducerRecord<String, byte[]> record = recordsOf(sender).toRecord(line, null, clock.millis());
        record.headers().add(TextHeaders.of(Topics.DETAIL_HEADER, detail));
        return record;
    }

    /** Null for an aircraft's callsign, because the console lists each sender and the pilot may have opted out. */
    private ObjectId.@Nullable Station stationOf(String login) {
        return Calls.isAircraft(login) || !noTrack.mayName(login, clock.millis()) ? null : new ObjectId.Station(login);
    }

    private RawRecords recordsOf(ObjectId.@Nullable Station sender) {
        return sender == null ? ofCore : ofCore.from(sender);
    }

    /** The line in a raw record's headers, or null. */
    public static @Nullable RelayedLine lineIn(Headers headers) {
        Header header = headers.lastHeader(LINE_HEADER);
        AprsLine line =
                header == null || header.value() == null ? null : AprsLine.restore(header.value(), fieldsIn(headers));
        if (line == null) {
            return null;
        }
        String link = TextHeaders.read(headers, LINK_HEADER);
        return RelayedLine.of(line, link == null ? 0 : HexFormat.fromHexDigitsToLong(link), link != null);
    }

    /** The headers for the line's record in {@code ogn.aprs}. */
    public static Headers headersFor(RelayedLine relayed) {
        return new RecordHeaders(
                List.of(new RecordHeader(FIELDS_HEADER, relayed.line().fieldBytes())));
    }

    /** The line in a record of {@code ogn.aprs}. Throws {@link UnreadableValueException} if there is none. */
    public static RelayedLine published(ConsumerRecord<String, byte[]> record) {
        return RelayedLine.read(record.value(), fieldsIn(record.headers()));
    }

    /** Null for a record of a release that carried none. */
    private static byte @Nullable [] fieldsIn(Headers headers) {
        Header header = headers.lastHeader(FIELDS_HEADER);
        return header == null ? null : header.value();
    }

    /** Whether a raw record holds a line and no message. */
    public static boolean isOnlyALine(byte @Nullable [] value, Headers headers) {
        return value != null && value.length == 0 && headers.lastHeader(LINE_HEADER) != null;
    }
}
