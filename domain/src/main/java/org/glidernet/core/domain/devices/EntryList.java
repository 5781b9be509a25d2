package org.glidernet.core.domain.devices;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.glidernet.core.domain.text.TextLines;
import org.glidernet.core.schemas.Printable;

/**
 * The aircraft of a contest, from its organiser's spreadsheet. Columns of registrations and of addresses are found by
 * their headings, or else by what they hold.
 *
 * @param addresses every address of every row, since one device that is left out would give its glider away
 * @param misses a sentence for each row that gave no address, or not all that it meant to
 */
public record EntryList(SortedSet<Integer> addresses, List<String> misses) {
    // Both are matched against AircraftNames.plain. The first has English, German, French, Spanish, Italian and Polish.
    private static final Pattern REGISTRATIONS = Pattern.compile(
            "(GLIDER|AIRCRAFT|SAILPLANE|FLUGZEUG|LUFTFAHRZEUG|LFZ|AMTLICHES)?"
                    + "(REG|REGISTRATION|REGISTRIERUNG|KENNZEICHEN|KENNUNG|IMMAT|IMMATRI[CK][OU]LA[TZ]IONE?|MATRICULA|REJESTRACJA)(NO|NR|NUMBER)?");
    private static final Pattern ADDRESSES = Pattern.compile(
            "(POWER|BACKUP|SECOND)?(FLARM|OGN|DEVICE|TRACKER|ICAO|RADIO|HEX)+(IDS?|NO|NR|NUMBER|CODE|ADD?RESSE?)?\\d?|ADD?RESSE?");
    private static final Pattern OF_OTHERS = Pattern.compile(".*(TUG|TOWPLANE|TOWING|SCHLEPP|REMORQU).*");
    private static final Pattern BETWEEN_NAMES = Pattern.compile("[,;/+\\n]|(?<=\\p{XDigit}{6}) (?=\\p{XDigit}{6})");
    // Device lists hold such "registrations" as LS4 and 17, which a model or a competition number would match.
    private static final Pattern LIKE_A_REGISTRATION = Pattern.compile("(?=.*[A-Z]).{4,}");
    // What a spreadsheet makes of 012345 or 123E45.
    private static final Pattern MANGLED = Pattern.compile("(?i)\\d{1,5}|[\\d.,]+E\\+\\d+");
    private static final int LONGEST_QUOTE = 60;

    public static EntryList read(String text, AircraftNames names) throws IOException {
        return new Reading(SheetRows.of(text), names).entries();
    }

    private static final class Reading {
        private final List<List<String>> rows;
        private final AircraftNames names;
        private final int headerRow;
        private final List<String> header;
        private final List<List<String>> body;

        Reading(List<List<String>> rows, AircraftNames names) {
            this.rows = rows;
            this.names = names;
            headerRow = findHeader();
            header = headerRow < 0 ? List.of() : rows.get(headerRow);
            body = rows.subList(headerRow + 1, rows.size());
        }

        /** A title can be a heading's word, so a row with several cells is preferred. -1 if there is no header. */
        private int findHeader() {
            int found = -1;
            for (int number = 0; number < rows.size(); number++) {
                List<String> row = rows.get(number);
                if (row.stream().anyMatch(this::isSurelyAnAircraft)) {
                    break;
                } else if (row.stream().anyMatch(cell -> isHeading(cell, REGISTRATIONS) || isHeading(cell, ADDRESSES))
                        && row.stream()
                                .noneMatch(cell ->
                                        cell.matches("\\p{Alnum}{1,2}-\\p{Upper}{4}|\\p{Alpha}{1,2}[- ]\\d{3,4}"))) {
                    found = number;
                    if (filled(row).size() > 1) {
                        break;
                    }
                }
            }
            return found;
        }

        private static boolean isHeading(String cell, Pattern kind) {
            return kind.matcher(AircraftNames.plain(cell)).matches();
        }

        private boolean isSurelyAnAircraft(String cell) {
            return LIKE_A_REGISTRATION.matcher(AircraftNames.plain(cell)).matches()
                    && !addressesIn(cell).isEmpty();
        }

        private static List<String> namesIn(String cell) {
            // A spreadsheet's way to keep digits as text is ="012345".
            String bare = cell.replaceAll("[=\"']", "");
            return MANGLED.matcher(bare).matches()
                    ? List.of(bare)
                    : filled(BETWEEN_NAMES
                            .splitAsStream(bare)
                            .map(TextLines::trim)
                            .toList());
        }

        private SortedSet<Integer> addressesOf(String name) {
            boolean counts = isAddress(name)
                    || LIKE_A_REGISTRATION.matcher(AircraftNames.plain(name)).matches();
            return counts ? names.find(name) : new TreeSet<>();
        }

        private static boolean isAddress(String name) {
            return AircraftNames.addressIn(name) != null;
        }

        private SortedSet<Integer> addressesIn(String cell) {
            return namesIn(cell).stream()
                    .flatMap(name -> addressesOf(name).stream())
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        private List<Integer> columns() {
            List<Integer> all = IntStream.range(
                            0, rows.stream().mapToInt(List::size).max().orElse(0))
                    .filter(column -> !isHeading(cell(header, column), OF_OTHERS))
                    .boxed()
                    .toList();
            List<Integer> named = all.stream()
                    .filter(column -> isHeading(cell(header, column), REGISTRATIONS))
                    .toList();
            SortedSet<Integer> chosen = new TreeSet<>(named.isEmpty() ? likeliestOfRegistrations(all) : named);
            all.stream().filter(this::holdsAddresses).forEach(chosen::add);
            return List.copyOf(chosen);
        }

        /** Only one, since another can have the tugs. */
        private List<Integer> likeliestOfRegistrations(List<Integer> columns) {
            Predicate<String> fits = cell -> isSurelyAnAircraft(cell) && !isAddress(cell);
            return columns.stream()
                    .filter(column -> count(column, fits) > 0)
                    .max(Comparator.comparingLong(column -> count(column, fits)))
                    .stream()
                    .toList();
        }

        /** A heading alone is not enough, since "Address" can be the postal one. Nor are six digits, which can be a licence's number. */
        private boolean holdsAddresses(int column) {
            long addresses = count(column, cell -> namesIn(cell).stream().anyMatch(Reading::isAddress));
            if (isHeading(cell(header, column), ADDRESSES)) {
                // Ids that are all misspelt must still be reported.
                boolean ofDevices = AircraftNames.plain(cell(header, column)).matches(".*(FLARM|OGN|DEVICE|TRACKER).*");
                return addresses > 0 || (ofDevices && count(column, cell -> cell.matches("(?s).*\\d.*")) > 0);
            }
            return 2 * addresses >= count(column, cell -> !cell.isEmpty())
                    && count(column, cell -> isAddress(cell) && isSurelyAnAircraft(cell)) > 0;
        }

        private long count(int column, Predicate<String> test) {
            return body.stream().map(row -> cell(row, column)).filter(test).count();
        }

        EntryList entries() throws IOException {
            List<Integer> columns = columns();
            if (columns.isEmpty()) {
                throw new IOException(
                        "no column is headed Registration or FLARM ID, and none holds aircraft of the device list");
            }
            EntryList list = new EntryList(new TreeSet<>(), new ArrayList<>());
            for (int number = headerRow + 1; number < rows.size(); number++) {
                List<String> row = rows.get(number);
                boolean isTitle = headerRow < 0
                        && list.addresses.isEmpty()
                        && filled(row).size() == 1
                        && filled(row).get(0).length() > 10;
                if (!filled(row).isEmpty()
                        && !filled(row).equals(filled(header))
                        && !(isTitle && addressesIn(filled(row).get(0)).isEmpty())) {
                    add("row " + (number + 1), row, columns, list);
                }
            }
            return list;
        }

        private void add(String where, List<String> row, List<Integer> columns, EntryList list) {
            List<String> cells =
                    filled(columns.stream().map(column -> cell(row, column)).toList());
            List<String> given =
                    cells.stream().flatMap(cell -> namesIn(cell).stream()).toList();
            List<String> unknown =
                    given.stream().filter(name -> addressesOf(name).isEmpty()).toList();
            given.forEach(name -> list.addresses.addAll(addressesOf(name)));
            // A word such as "none" or "tba" was not meant as a name.
            List<String> meant = unknown.stream()
                    .filter(name -> name.matches(".*(\\d|\\w-\\w).*"))
                    .toList();
            if (given.isEmpty()) {
                list.misses.add(where + " has no registration or address: " + quote(filled(row)));
            } else if (unknown.size() == given.size()) {
                list.misses.add(where + " is not matched: " + explain(unknown));
            } else if (!meant.isEmpty()) {
                list.misses.add(where + " is matched only in part: " + explain(meant));
            }
        }

        private static String explain(List<String> unknown) {
            return quote(unknown)
                    + (unknown.stream().allMatch(name -> MANGLED.matcher(name).matches())
                            ? " may be an address that the spreadsheet has turned into a number"
                            : " is no address, and no registration in the device list");
        }

        private static String cell(List<String> row, int column) {
            return column < row.size() ? row.get(column) : "";
        }

        private static List<String> filled(List<String> cells) {
            return cells.stream().filter(cell -> !cell.isEmpty()).toList();
        }

        private static String quote(List<String> cells) {
            String text = String.join(", ", cells);
            return "\"" + Printable.of(text.substring(0, Math.min(text.length(), LONGEST_QUOTE))) + "\"";
        }
    }
}
