package org.glidernet.core.domain.aprs.log;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.health.HealthTokens;
import org.glidernet.core.domain.message.HistoryRows;
import org.glidernet.core.domain.message.Report;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Printable;
import org.glidernet.core.schemas.avro.Station;

/** Every line of any file comes to messages that survive the wire, or to a cause that is safe to print. */
public final class AprsFuzzer {
    private static final Instant NOON = Instant.parse("2026-06-01T12:00:00Z");

    private AprsFuzzer() {}

    public static void fuzzerTestOneInput(byte[] file) {
        try (AprsLog log = new AprsLog(new ByteArrayInputStream(file), null, NOON)) {
            for (AprsLog.Entry entry = log.next(); entry != null; entry = log.next()) {
                check(entry.conversion());
            }
        } catch (IOException unreadable) {
            assertThat(requireNonNullElse(unreadable.getMessage(), unreadable.toString()))
                    .isNotBlank();
        }
    }

    public static void check(Conversion result) {
        if (result instanceof Conversion.Converted converted) {
            assertThat(converted.messages())
                    .isNotEmpty()
                    .allSatisfy(message -> assertThat(MessageCodec.decode(MessageCodec.encode(message)))
                            .isEqualTo(message));
            converted.messages().stream()
                    .filter(message -> message.source() instanceof ObjectId.Station)
                    .forEach(AprsFuzzer::checkHealth);
        } else if (result instanceof Conversion.Broken broken) {
            assertThat(broken.detail()).isNotBlank().isEqualTo(Printable.of(broken.detail()));
        }
    }

    /** JSON has no form for a number that is not finite. */
    private static void checkHealth(Message message) {
        Station row = HistoryRows.station(Report.of(message, 0));
        assertThat(HealthTokens.FIELDS)
                .map(field -> row.get(field.pos()))
                .noneMatch(value -> value instanceof Double number && !Double.isFinite(number));
    }
}
