package org.glidernet.core.domain.coverage;

import java.util.Arrays;
import java.util.function.Consumer;
import org.glidernet.core.domain.store.Store;

/**
 * The receptions that have not been counted yet. It has several strands, each with the pages of its own aircraft, so
 * that it can be counted a strand at a time. An aircraft's receptions stay in order, since a duplicate must come after
 * its first copy.
 */
final class Journal {
    static final int STRANDS = 8;

    private final Store<JournalPage> pages;
    // A strand's pages have every eighth number. These are how many it has, and its last.
    private final int[] pageCounts = new int[STRANDS];
    private final JournalPage[] lastPages = new JournalPage[STRANDS];
    private final String[] lastKeys = new String[STRANDS];
    // Pages that were restored can hold any aircraft, if an earlier release wrote them.
    private boolean restored;
    private int size;

    Journal(Store<JournalPage> pages) {
        this.pages = pages;
        Arrays.setAll(lastPages, strand -> new JournalPage());
        Arrays.setAll(lastKeys, JournalPage::key);
        pages.forEach((key, written) -> {
            Arrays.fill(pageCounts, Math.max(pageCounts[0], JournalPage.number(key) / STRANDS + 1));
            size += written.size();
            restored = true;
        });
    }

    void add(Reception reception) {
        int strand = Math.floorMod(reception.aircraft().hashCode(), STRANDS);
        if (lastPages[strand].isFull()) {
            lastPages[strand] = new JournalPage();
        }
        if (lastPages[strand].size() == 0) {
            lastKeys[strand] = JournalPage.key(pageCounts[strand]++ * STRANDS + strand);
        }
        lastPages[strand].add(reception);
        pages.put(lastKeys[strand], lastPages[strand]);
        size++;
    }

    /** How many receptions it holds. */
    int size() {
        return size;
    }

    /** Takes out the receptions of this strand. The first call after a restore takes out all. */
    void take(int strand, Consumer<Reception> action) {
        int end = Arrays.stream(pageCounts).max().orElseThrow() * STRANDS;
        for (int number = restored ? 0 : strand; number < end; number += restored ? 1 : STRANDS) {
            // The changelog's retention may have taken the first pages.
            JournalPage written = pages.get(JournalPage.key(number));
            if (written != null) {
                written.receptions().forEach(action);
                pages.remove(JournalPage.key(number));
                size -= written.size();
            }
        }
        for (int emptied = 0; emptied < STRANDS; emptied++) {
            if (restored || emptied == strand) {
                pageCounts[emptied] = 0;
                lastPages[emptied] = new JournalPage();
            }
        }
        restored = false;
    }
}
