package org.glidernet.core.storage.table;

import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.glidernet.core.domain.archive.Erasure;
import org.glidernet.core.domain.archive.NamedAddresses;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.TopicSerdes;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Station;
import org.jspecify.annotations.Nullable;

/** A station can say several things in one second, and each stays once. */
final class StationTable extends AvroTable<Station> {
    StationTable() {
        super(Topics.STATIONS, TopicSerdes.station());
    }

    @Override
    public Station blank() {
        return new Station();
    }

    @Override
    public String subject(Station row) {
        return row.getObjectId();
    }

    @Override
    public Instant time(Station row) {
        return row.getTime();
    }

    @Override
    boolean isAbout(Station row, ObjectId subject) {
        return subject instanceof ObjectId.Station station && station.name().equals(row.getName());
    }

    @Override
    public List<Station> settle(List<Station> rows) {
        Set<List<?>> said = new HashSet<>();
        return rows.stream()
                .filter(row -> said.add(Arrays.asList(
                        row.getKind(), row.getComment(), row.getLatitude(), row.getLongitude(), row.getAltitudeFt())))
                .toList();
    }

    @Override
    public @Nullable Station erase(Station row, Erasure erasure) {
        return erasure.apply(row);
    }

    @Override
    public void addAddresses(Station row, NamedAddresses named) {
        named.addStations(row.getName());
        named.addText(row.getComment());
    }
}
