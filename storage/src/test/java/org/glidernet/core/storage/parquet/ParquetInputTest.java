package org.glidernet.core.storage.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.IndexedRecord;
import org.glidernet.core.schemas.avro.Position;
import org.glidernet.core.storage.archive.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetInputTest {
    private static final int ROWS_OF_AN_AIRCRAFT = 3_000;
    private static final List<Position> ROWS = rows();
    private static final byte[] FILE = write(ROWS);

    private long bytesFetched;

    /** Three row groups of several pages, with nulls among the values. */
    private static List<Position> rows() {
        Random random = new Random(1);
        return IntStream.range(0, 40 * ROWS_OF_AN_AIRCRAFT)
                .mapToObj(i -> Samples.fix("flarm:DD00" + (10 + i / ROWS_OF_AN_AIRCRAFT), i % ROWS_OF_AN_AIRCRAFT)
                        .setLatitude(random.nextDouble(-90, 90))
                        .setGpsAltitudeFt(random.nextBoolean() ? null : random.nextInt())
                        .setSignalDb(random.nextBoolean() ? null : random.nextInt(400) / 10.0)
                        .setReceiver(random.nextBoolean() ? null : "RX" + random.nextInt(9))
                        .setComment(random.nextBoolean() ? null : "é".repeat(random.nextInt(3)))
                        .setLate(random.nextBoolean())
                        .build())
                .toList();
    }

    private static byte[] write(List<? extends IndexedRecord> rows) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ParquetOutput out = ParquetOutput.compact(rows.get(0).getSchema(), bytes);
            for (IndexedRecord row : rows) {
                out.write(row);
            }
            out.finish(Map.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private List<Position> read(byte[] file, RowFilter filter) throws IOException {
        return Samples.all(new ParquetInput(new FileBytes() {
                    @Override
                    public long size() {
                        return file.length;
                    }

                    @Override
                    public byte[] read(long position, int count) {
                        bytesFetched += count;
                        return Arrays.copyOfRange(file, (int) position, (int) position + count);
                    }
                })
                .rows(Position::new, "object_id", "time", filter));
    }

    @Test
    void everyRowComesBack() throws IOException {
        assertThat(read(FILE, RowFilter.ALL).equals(ROWS)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 6, 7, 25, 39})
    void oneAircraftCostsOneRowGroup(int number) throws IOException {
        String key = "flarm:DD00" + (10 + number);

        List<Position> found = read(
                FILE,
                new RowFilter(
                        (least, greatest) -> least.compareTo(key) <= 0 && key.compareTo(greatest) <= 0,
                        Instant.MIN,
                        Instant.MAX));

        assertThat(found).isEqualTo(ROWS.subList(number * ROWS_OF_AN_AIRCRAFT, (number + 1) * ROWS_OF_AN_AIRCRAFT));
        assertThat(bytesFetched).isLessThan(FILE.length / 2);
    }

    @Test
    void anotherTimeCostsOnlyTheFooter() throws IOException {
        assertThat(read(FILE, new RowFilter((least, greatest) -> true, Instant.MIN, Samples.NOON)))
                .isEmpty();
        assertThat(bytesFetched).isLessThan(FILE.length / 50);
    }

    @Test
    void aDamagedOrCutFileIsRefused() {
        byte[] damaged = FILE.clone();
        damaged[FILE.length / 2] ^= 1;

        assertThatThrownBy(() -> read(damaged, RowFilter.ALL))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageContaining("checksum");
        for (int length : new int[] {0, 7, FILE.length - 1}) {
            assertThatThrownBy(() -> read(Arrays.copyOf(FILE, length), RowFilter.ALL))
                    .hasMessage("it is not a whole Parquet file");
        }
    }

    @Test
    void aFileFromBeforeAColumnWasAddedIsRead() throws IOException {
        Position row = Samples.fix("flarm:DD0001", 0).build();
        Schema older = Schema.createRecord(
                "Position",
                null,
                null,
                false,
                row.getSchema().getFields().stream()
                        .limit(5)
                        .map(field -> new Schema.Field(field, field.schema()))
                        .toList());
        GenericRecord old = new GenericData.Record(older);
        older.getFields().forEach(field -> old.put(field.pos(), row.get(field.pos())));

        assertThat(read(write(List.of(old)), RowFilter.ALL)).containsExactly(row);
    }
}
