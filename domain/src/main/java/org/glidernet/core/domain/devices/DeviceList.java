package org.glidernet.core.domain.devices;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.glidernet.core.schemas.Printable;
import org.jspecify.annotations.Nullable;

/** A whole device database, as it is being read from a file. Every row is checked as it is added. */
public final class DeviceList {

    static final int MAX_ADDRESSES = 500_000;

    private static final int MAX_TEXT_CHARS = 64;
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{6}");
    private static final Pattern NUMBER = Pattern.compile("\\d[\\d.,]*([Ee][+-]?\\d+)?");

    /** The columns, in the order in which the database serves them. */
    enum Column {
        DEVICE_TYPE,
        DEVICE_ID,
        AIRCRAFT_MODEL,
        REGISTRATION,
        CN,
        TRACKED,
        IDENTIFIED
    }

    /** The file cannot be used. The text says where and why. */
    static final class Refusal extends IOException {
        private static final long serialVersionUID = 1L;

        Refusal(String message) {
            super(message);
        }
    }

    private final SortedMap<Integer, Listing> listings = new TreeMap<>();

    private DeviceList() {}

    /** Reads JSON or CSV, whichever it is. */
    public static DeviceList parse(String text) throws IOException {
        DeviceList list = new DeviceList();
        String start = text.stripLeading();
        if (start.startsWith("<")) {
            throw new Refusal("it is a web page, not a device list");
        } else if (start.startsWith("{") || start.startsWith("[")) {
            DeviceJson.read(text, list);
        } else {
            new DeviceCsv(list).read(text);
        }
        if (list.listings.isEmpty()) {
            throw new Refusal("it holds no devices");
        }
        return list;
    }

    /** {@code where} is the row's place, such as "line 3". */
    void add(String where, Function<Column, String> row) throws Refusal {
        String type = row.apply(Column.DEVICE_TYPE).toUpperCase(Locale.ROOT);
        if (!type.matches("[A-Z]")) {
            throw new Refusal(where + ": DEVICE_TYPE is " + brief(type) + ", expected a letter such as F, I or O");
        }
        int address = address(where, row.apply(Column.DEVICE_ID));
        Device device = new Device(
                type.charAt(0),
                text(row.apply(Column.AIRCRAFT_MODEL)),
                text(row.apply(Column.REGISTRATION)),
                text(row.apply(Column.CN)),
                flag(where, Column.TRACKED, row),
                flag(where, Column.IDENTIFIED, row));
        List<Device> devices = Stream.concat(
                        listings.getOrDefault(address, Listing.NONE).devices().stream(), Stream.of(device))
                .distinct()
                .sorted(Comparator.comparing(Device::type))
                .toList();
        listings.put(address, new Listing(devices));
        if (listings.size() > MAX_ADDRESSES || devices.size() > Listing.MAX_DEVICES) {
            throw new Refusal(where + ": a list may hold " + MAX_ADDRESSES + " addresses, with " + Listing.MAX_DEVICES
                    + " rows each");
        }
    }

    /** Refuses a damaged id instead of repairing it, because a wrong guess would cancel someone's opt-out. */
    private static int address(String where, String id) throws Refusal {
        if (ID.matcher(id).matches()) {
            return HexFormat.fromHexDigits(id);
        }
        String hint = NUMBER.matcher(id).matches()
                ? "; a spreadsheet has turned it into a number, so use the file as it was downloaded, or open that column as text"
                : "";
        throw new Refusal(where + ": DEVICE_ID is " + brief(id) + ", expected six hex digits" + hint);
    }

    private static boolean flag(String where, Column column, Function<Column, String> row) throws Refusal {
        return switch (row.apply(column).toUpperCase(Locale.ROOT)) {
            case "Y", "YES", "TRUE" -> true;
            case "N", "NO", "FALSE" -> false;
            default ->
                throw new Refusal(where + ": " + column + " is " + brief(row.apply(column)) + ", expected Y or N");
        };
    }

    private static @Nullable String text(String value) {
        return value.isEmpty() ? null : value.substring(0, Math.min(value.length(), MAX_TEXT_CHARS));
    }

    private static String brief(String value) {
        return Printable.quoted(requireNonNullElse(text(value), ""));
    }

    public SortedMap<Integer, Listing> listings() {
        return listings;
    }
}
