package org.glidernet.core.system.performance;

import java.time.Instant;
import org.glidernet.core.domain.aprs.AprsParser;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.dedupe.SeenCopies;
import org.glidernet.core.domain.dedupe.SeenFixes;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The cost of one position in the codec, the APRS parser and the dedupe.  */
@State(Scope.Thread)
public class MessageBenchmarks {
    private String line =
            "FLRDD0001>OGFLR,qAS,RXONE:/120000h4730.00N/00815.00E'090/050/A=003000 !W59! id06DD0001 +198fpm -0.8rot 7.0dB 0e +0.7kHz gps2x3";
    private Instant clock = Instant.parse("2026-06-01T12:00:00Z");
    private Message message =
            ((Conversion.Converted) AprsParser.convert(line, clock)).messages().get(0);
    private byte[] cbor = MessageCodec.encode(message);
    private long time = clock.getEpochSecond();
    private final SeenCopies seen = new SeenFixes();

    @Benchmark
    public Message decode() {
        return MessageCodec.decode(cbor);
    }

    @Benchmark
    public byte[] encode() {
        return MessageCodec.encode(message);
    }

    @Benchmark
    public Conversion parseAprs() {
        return AprsParser.convert(line, clock);
    }

    /** For an aircraft whose bitmap is full, with the value for the changelog. */
    @Benchmark
    public byte[] dedupe() {
        seen.add(message, ++time);
        return seen.toBytes();
    }
}
