package org.glidernet.core.domain.coverage;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.glidernet.core.domain.binary.Binary;
import org.glidernet.core.domain.binary.StoredKind;

/**
 * A page of the receptions that have not been counted yet. What a step has taken in must reach its changelog with
 * each commit, and a few pages cost far less to write than every aircraft's and every station's state would.
 */
public final class JournalPage implements CoverageState {
    private static final String KEY_PREFIX = "journal:";
    private static final Pattern KEY = Pattern.compile(KEY_PREFIX + "[0-9]{1,6}");

    /** A page is written again with each commit until it is full, so it is small. */
    public static final int FULL = 128;

    // Kept as bytes, because as objects they would live just long enough to cost the garbage collector dearly.
    private final Binary entries = new Binary(StoredKind.COVERAGE_JOURNAL_PAGE, 48 * FULL);
    private int size;

    public static String key(int number) {
        return KEY_PREFIX + number;
    }

    public static boolean isKey(String key) {
        return KEY.matcher(key).matches();
    }

    public static int number(String key) {
        return Integer.parseInt(key.substring(KEY_PREFIX.length()));
    }

    public int size() {
        return size;
    }

    public void add(Reception reception) {
        reception.write(entries);
        size++;
    }

    public boolean isFull() {
        return size >= FULL;
    }

    /** In the order in which they were added. */
    public List<Reception> receptions() {
        return parse(toBytes());
    }

    @Override
    public byte[] toBytes() {
        return entries.toBytes();
    }

    static JournalPage read(byte[] value) {
        JournalPage page = new JournalPage();
        parse(value).forEach(page::add);
        return page;
    }

    private static List<Reception> parse(byte[] value) {
        return Binary.read(StoredKind.COVERAGE_JOURNAL_PAGE, value, in -> {
            List<Reception> receptions = new ArrayList<>(FULL);
            while (in.hasRemaining()) {
                receptions.add(Reception.read(in));
            }
            return receptions;
        });
    }
}
