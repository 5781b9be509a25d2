package org.glidernet.core.domain.health;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.glidernet.core.domain.text.Words;
import org.glidernet.core.schemas.avro.Station;

/**
 * Reads a status such as {@code v0.3.2.arm64 CPU:0.9 RAM:278.4/951.4MB NTP:0.6ms/-2.0ppm +54.2C RF:+3+0.5ppm/+5.69dB}.
 * Tokens come in any order, and one that is not understood is ignored.
 */
public final class HealthTokens {
    /** The fields of {@link Station} that come from its comment, in the order of the schema. */
    public static final List<Schema.Field> FIELDS = Station.getClassSchema().getFields().stream()
            .dropWhile(field -> !field.name().equals("version"))
            .toList();

    private static final String DIGITS = "\\d{1,9}(?:\\.\\d{1,9})?";
    private static final String NUMBER = "([+-]?" + DIGITS + ")";

    /** The pattern has a group for each of the fields. */
    private record Form(Pattern pattern, List<Schema.Field> fields) {
        static Form of(String regex, String... names) {
            return new Form(
                    Pattern.compile(regex),
                    Stream.of(names).map(Station.getClassSchema()::getField).toList());
        }
    }

    private static final List<Form> FORMS = List.of(
            Form.of("v(\\d{1,9}(?:\\.\\d{1,9}){1,3}|MB\\d{1,9}[a-z]?)(?:[.-]([\\w.-]{1,32}))?", "version", "platform"),
            Form.of("CPU:(" + DIGITS + ")", "cpu_load"),
            Form.of("RAM:(" + DIGITS + ")/(" + DIGITS + ")MB", "memory_free_mb", "memory_total_mb"),
            Form.of("NTP:" + NUMBER + "ms(?:/.*)?", "clock_offset_ms"),
            // It needs a sign or a point, because a bare 27C is more likely a runway or a house number.
            Form.of("(?=[+-]|.*\\.)" + NUMBER + "C", "temperature_c"),
            // Old versions give only the noise. The figures after it are of signals.
            Form.of(
                    "RF:(?:" + NUMBER + "([+-]" + DIGITS + ")ppm/?)?(?:" + NUMBER + "dB)?(?:/.*)?",
                    "frequency_correction_ppm",
                    "frequency_error_ppm",
                    "noise_db"),
            // A receiver with no sensor reports 0.000V.
            Form.of("(?![0.]+V)(\\d{1,3}\\.\\d{1,9})V", "voltage_v"));

    private HealthTokens() {}

    /** Sets all of the {@link #FIELDS} from the row's comment. What that does not give becomes null. */
    public static void fill(Station row) {
        FIELDS.forEach(field -> row.put(field.pos(), null));
        for (String word : Words.of(requireNonNullElse(row.getComment(), ""))) {
            for (Form form : FORMS) {
                Matcher token = form.pattern().matcher(word);
                if (token.matches()) {
                    copy(token, form.fields(), row);
                    break;
                }
            }
        }
    }

    /** Of two tokens of one kind the first counts, since free text comes after the receiver's own. */
    private static void copy(Matcher token, List<Schema.Field> fields, Station row) {
        for (int i = 0; i < fields.size(); i++) {
            Schema.Field field = fields.get(i);
            String text = token.group(i + 1);
            if (text != null && row.get(field.pos()) == null) {
                // Adding zero turns -0.0 into 0.0.
                row.put(field.pos(), isNumber(field) ? (Object) (Double.parseDouble(text) + 0.0) : text);
            }
        }
    }

    public static boolean isNumber(Schema.Field field) {
        return field.schema().getTypes().get(1).getType() == Schema.Type.DOUBLE;
    }
}
