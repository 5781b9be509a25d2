package org.glidernet.core.storage.table;

import java.time.Instant;
import java.util.List;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.archive.NamedAddresses;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.jspecify.annotations.Nullable;

/** An aircraft has one position a second, and the first copy stays. */
final class PositionTable extends AvroTable<Position> {
    PositionTable() {
        super(Topics.POSITIONS, TopicSerdes.position());
    }

    @Override
    public Position blank() {
        return new Position();
    }

    @Override
    public String subject(Position row) {
        return row.getObjectId();
    }

    @Override
    public Instant time(Position row) {
        return row.getTime();
    }

    @Override
    public List<Position> settle(List<Position> rows) {
        return rows.subList(0, 1);
    }

    @Override
    public @Nullable Position erase(Position row, Erasure erasure) {
        return erasure.apply(row);
    }

    @Override
    public void addAddresses(Position row, NamedAddresses named) {
        named.addAircraft(row.getObjectId(), row.getComment());
        named.addStations(row.getReceiver());
    }
}
