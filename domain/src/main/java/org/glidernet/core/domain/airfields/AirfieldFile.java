package org.glidernet.core.domain.airfields;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.glidernet.core.domain.text.TextLines;
import org.jspecify.annotations.Nullable;

/** Splits a file of airfields into rows, as it is served or after a spreadsheet has saved it. */
final class AirfieldFile {
    private static final String SEPARATORS = ",;\t|";
    private static final Pattern CUP_PLACE = Pattern.compile("(?i)\\d{4}[.,]\\d+[NS]\\W{1,5}\\d{5}[.,]\\d+[EW]");
    private static final Pattern TASKS = Pattern.compile("(?i)\\W*related tasks\\W*");
    private static final Pattern NO_ROW = Pattern.compile("[\\s\\u00a0,;|\"\\x1a]*|[*#].*");
    // A spreadsheet can put a remark in quotes, but a waypoint's name can start in the same way.
    private static final Pattern QUOTED_REMARK = Pattern.compile("\"[*#][^\"]*\"\\W*");
    private static final int MOST_LINES_IN_A_ROW = 50;

    private final Set<Airfield> airfields = new LinkedHashSet<>();
    private final Iterator<String> lines;
    private int lineNumber;
    private char separator = ',';
    private @Nullable AirfieldColumns columns;
    private boolean inTasks;

    private AirfieldFile(String text) {
        lines = text.lines().iterator();
    }

    static Set<Airfield> read(String text) throws IOException {
        if (text.stripLeading().startsWith("<")) {
            throw new IOException("it is a web page, not a list of airfields");
        }
        AirfieldFile file = new AirfieldFile(text);
        while (file.lines.hasNext()) {
            int number = file.lineNumber + 1;
            try {
                file.readLine(file.nextLine());
            } catch (IllegalArgumentException e) {
                throw new IOException("line " + number + ": " + e.getMessage());
            }
        }
        if (file.columns == null) {
            throw new IOException(
                    "it is neither SeeYou's CUP, with the columns name, lat, lon and style, nor OurAirports' CSV, with name, type, latitude_deg and longitude_deg");
        }
        return file.airfields;
    }

    private String nextLine() {
        lineNumber++;
        return lines.next();
    }

    private void readLine(String line) {
        if (readsAsHeader(line)
                || inTasks
                || NO_ROW.matcher(line).matches()
                || QUOTED_REMARK.matcher(line).matches()) {
            return;
        }
        inTasks = TASKS.matcher(line).matches();
        if (columns == null && CUP_PLACE.matcher(line).find()) {
            // Older CUP files have no header. Any other line before the header is a title.
            columns = AirfieldColumns.HEADLESS_CUP;
            separator = commonestSeparator(line);
        }
        Airfield airfield = columns == null || inTasks ? null : columns.read(cells(line));
        if (airfield != null) {
            airfields.add(airfield);
        }
    }

    /** Files that were joined have a header in the middle too. */
    private boolean readsAsHeader(String line) {
        AirfieldColumns header = line.toLowerCase(Locale.ROOT).contains("lon")
                ? AirfieldColumns.ofHeader(List.of(line.split("[" + SEPARATORS + "]")))
                : null;
        if (header != null) {
            columns = header;
            separator = commonestSeparator(line.replaceFirst("\\W+$", ""));
            inTasks = false;
        }
        return header != null;
    }

    private static char commonestSeparator(String line) {
        return SEPARATORS
                .chars()
                .mapToObj(one -> (char) one)
                .max(Comparator.comparingLong(
                        one -> line.chars().filter(c -> c == one).count()))
                .orElseThrow();
    }

    /** A quoted value can go on in the next lines. */
    private List<String> cells(String firstLine) {
        String row = firstLine;
        for (int joined = 1; ; joined++) {
            List<String> cells = split(row);
            if (cells != null) {
                // A spreadsheet that expected another separator has kept the whole row in one cell.
                List<String> inner = cells.size() == 1 ? split(cells.get(0)) : null;
                return inner == null ? cells : inner;
            } else if (joined == MOST_LINES_IN_A_ROW || !lines.hasNext()) {
                throw new IllegalArgumentException("a double quote is not closed; is the file cut short?");
            }
            String next = nextLine();
            if (CUP_PLACE.matcher(next).find()) {
                throw new IllegalArgumentException("a double quote is not closed");
            }
            row += " " + next;
        }
    }

    /** Null if a quote is not closed. */
    private @Nullable List<String> split(String row) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(row, format)) {
            return parser.stream()
                    .flatMap(CSVRecord::stream)
                    .map(TextLines::trim)
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            return null;
        }
    }
}
