package org.glidernet.core.domain.devices;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.glidernet.core.domain.text.TextLines;

/** Splits a table into cells, whichever separator its spreadsheet saved it with. */
final class SheetRows {
    private static final List<Character> SEPARATORS = List.of(';', '\t', ',', '|');

    private SheetRows() {}

    /** Empty rows are kept, so that a row's place in the list gives its number in the spreadsheet. */
    static List<List<String>> of(String text) throws IOException {
        if (text.stripLeading().startsWith("<") || text.startsWith("%PDF")) {
            throw new IOException("it is a web page or a document, not a table; save it as CSV");
        }
        char separator = separatorIn(text);
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        List<List<String>> rows = new ArrayList<>();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            parser.forEach(row -> rows.add(row.stream().map(TextLines::trim).toList()));
        } catch (UncheckedIOException e) {
            throw new IOException("row " + (rows.size() + 1) + " has a double quote that is not closed");
        }
        return rows;
    }

    /** The one that the most lines have. A name or a number can hold a comma, so that loses a tie. */
    private static char separatorIn(String text) {
        char best = SEPARATORS.get(0);
        long most = 0;
        for (char separator : SEPARATORS) {
            long lines =
                    text.lines().filter(line -> line.indexOf(separator) >= 0).count();
            if (lines > most) {
                best = separator;
                most = lines;
            }
        }
        return best;
    }
}
