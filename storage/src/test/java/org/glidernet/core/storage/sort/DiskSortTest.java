package org.glidernet.core.storage.sort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiskSortTest {
    @ParameterizedTest
    @CsvSource({"0,1", "1000,1", "1000,2000", "20000,100000", "1000,1000000"})
    void entriesComeInOrderAndTiesAsTheyWereAdded(int count, long heapBytes, @TempDir Path folder) throws IOException {
        Random random = new Random(count);
        // Some are larger than a block.
        List<DiskSort.Entry> entries = IntStream.range(0, count)
                .mapToObj(i -> new DiskSort.Entry(
                        random.nextInt(5),
                        "é".repeat(random.nextInt(4)),
                        random.nextInt(3),
                        ("entry " + i).repeat(i % 400 == 0 ? 5_000 : 1).getBytes(UTF_8)))
                .toList();

        List<String> taken = new ArrayList<>();
        try (DiskSort sort = new DiskSort(new ScratchFolder(folder, 0), heapBytes)) {
            entries.forEach(entry -> sort.add(entry.major(), entry.name(), entry.minor(), entry.bytes()));
            assertThat(folder).as("what a kill would leave behind").isEmptyDirectory();
            for (DiskSort.Entry entry = sort.next(); entry != null; entry = sort.next()) {
                taken.add(text(entry));
            }
        }

        assertThat(taken)
                .isEqualTo(entries.stream()
                        .sorted(Comparator.comparingLong(
                                entry -> entry.major() * 100 + entry.name().length() * 10 + entry.minor()))
                        .map(DiskSortTest::text)
                        .toList());
    }

    private static String text(DiskSort.Entry entry) {
        return entry.major() + entry.name() + entry.minor() + new String(entry.bytes(), UTF_8);
    }

    @Test
    void aSortStopsBeforeItTakesTheRoomThatIsKeptFree(@TempDir Path folder) throws IOException {
        try (DiskSort sort = new DiskSort(new ScratchFolder(folder, Long.MAX_VALUE), 1)) {
            assertThatThrownBy(() -> sort.add(0, "", 0, new byte[1])).hasMessageContaining("the disk is nearly full");
        }
    }
}
