package org.glidernet.core.storage.table;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.avro.Schema;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.archive.NamedAddresses;
import org.glidernet.core.domain.coverage.Subtotal;
import org.glidernet.core.schemas.Topics;
import org.jspecify.annotations.Nullable;

/** What each station heard in each hour, in one part or several. */
final class CoverageTable implements Table<CoveragePart> {
    private static final int HEADER_BYTES = 1 + Long.BYTES;

    @Override
    public String name() {
        return "coverage";
    }

    @Override
    public String topic() {
        return Topics.COVERAGE;
    }

    @Override
    public CoveragePart blank() {
        return new CoveragePart();
    }

    @Override
    public String subjectColumn() {
        return "name";
    }

    @Override
    public String timeColumn() {
        return "start_time";
    }

    @Override
    public String subject(CoveragePart row) {
        return row.name();
    }

    @Override
    public Instant time(CoveragePart row) {
        return row.startTime();
    }

    @Override
    public Function<byte[], CoveragePart> topicReader(IntFunction<@Nullable Schema> registry) {
        return value -> new CoveragePart(Subtotal.read(value), null);
    }

    @Override
    public byte[] encode(CoveragePart row) {
        byte[] subtotal = row.subtotalBytes();
        return ByteBuffer.allocate(HEADER_BYTES + subtotal.length)
                .put((byte) (row.importId().isPresent() ? 1 : 0))
                .putLong(row.importId().orElse(0L))
                .put(subtotal)
                .array();
    }

    @Override
    public CoveragePart decode(byte[] bytes) {
        return new CoveragePart(
                Subtotal.read(Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length)),
                bytes[0] == 0 ? null : ByteBuffer.wrap(bytes).getLong(1));
    }

    @Override
    public boolean hasUpdates() {
        return true;
    }

    /**
     * A log can hold the same receptions as another log, or as the Core heard, and sums do not say which. So an hour
     * keeps the parts of the one source that has counted the most.
     */
    @Override
    public List<CoveragePart> settle(List<CoveragePart> rows) {
        Map<Optional<Long>, Map<Long, CoveragePart>> sources = new LinkedHashMap<>();
        rows.forEach(row -> sources.computeIfAbsent(row.importId(), first -> new LinkedHashMap<>())
                .put(row.part(), row));
        Collection<CoveragePart> fullest = List.of();
        for (Map<Long, CoveragePart> parts : sources.values()) {
            if (fullest.isEmpty() || receptions(parts.values()) > receptions(fullest)) {
                fullest = parts.values();
            }
        }
        return List.copyOf(fullest);
    }

    private static long receptions(Collection<CoveragePart> parts) {
        return parts.stream().mapToLong(CoveragePart::receptions).sum();
    }

    @Override
    public @Nullable CoveragePart erase(CoveragePart row, Erasure erasure) {
        return erasure.mayName(row.name()) ? row : null;
    }

    @Override
    public void addAddresses(CoveragePart row, NamedAddresses named) {
        named.addStations(row.name());
    }
}
