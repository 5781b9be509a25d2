package org.glidernet.core.tools.simulation;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.glidernet.core.domain.airfields.Airfield;
import org.glidernet.core.domain.airfields.AirfieldList;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.host.ServiceContext;
import org.glidernet.core.runtime.kafka.KafkaClients;
import org.glidernet.core.runtime.lifecycle.Service;
import org.glidernet.core.runtime.lifecycle.Worker;
import org.glidernet.core.runtime.tables.AirfieldTable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The traffic and the airfields of {@code standalone --demo}. */
public final class Demo implements Service {
    public static final int STATIONS = 9;
    public static final int AIRCRAFT = 30;

    private static final Logger LOG = LoggerFactory.getLogger(Demo.class);

    private final Airspace airspace = new Airspace(STATIONS, AIRCRAFT, 1);
    private final KafkaClients kafka;
    private final boolean hasOwnAirfields;
    private final Worker pilot;

    public Demo(ServiceContext context) {
        kafka = context.kafka();
        hasOwnAirfields = context.settings().isSet(Keys.AIRFIELDS_SOURCE);
        pilot = new Worker("demo", context.stop(), unused -> {
            swapAirfields(List.of(), airspace.airfields());
            // It ends with the process, since the TCP port closes before any service does.
            try (StationLinks stations = new StationLinks(HostPort.local(context.settings(), Keys.TCP_PORT))) {
                stations.fly(airspace, Long.MAX_VALUE, context.stop());
            }
        });
    }

    /** Changes the list only if it is the expected one, so that a user's own list is never touched. */
    private void swapAirfields(List<Airfield> expected, List<Airfield> wanted) {
        try {
            if (!hasOwnAirfields && Set.copyOf(AirfieldTable.read(kafka).all()).equals(Set.copyOf(expected))) {
                AirfieldTable.replace(kafka, wanted.isEmpty() ? AirfieldList.EMPTY : AirfieldList.of(wanted), true);
            }
        } catch (IOException | KafkaException e) {
            LOG.warn("cannot change the demo's airfields", e);
        }
    }

    @Override
    public void start() {
        pilot.start();
    }

    @Override
    public @Nullable String waitingFor() {
        return null;
    }

    /** Takes the made-up airfields out again, because they would make every real landing a field landing. */
    @Override
    public void close() {
        pilot.stop(Duration.ofSeconds(5));
        swapAirfields(airspace.airfields(), List.of());
    }
}
