package org.glidernet.core.system.flights;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.glidernet.core.system.harness.data.Fixes.flarm;
import static org.glidernet.core.system.harness.data.Fixes.now;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.SharedCore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The command {@code airfields}. */
@ExtendWith(SharedCore.class)
class AirfieldsIT {
    private static final String HOME = "name,code,lat,lon,elev,style\nHome,XHO,4730.000N,00815.000E,1000ft,4";
    private static final String HOME_AND_FAR = HOME + "\nFar,XFA,5000.000N,01000.000E,100m,2";

    private final Core core = SharedCore.get();
    private final AtomicInteger nextAddress = new AtomicInteger(0xAF0000);

    @AutoClose
    private final Lab lab = new Lab();

    @AfterEach
    void clear() throws Exception {
        lab.tool(core, "airfields", "clear").succeeded();
    }

    @Test
    void anImportIsAllOrNothing() throws Exception {
        load(HOME).succeeded();

        assertThat(load(HOME_AND_FAR + "\nWrong,XWR,north,01000.000E,100m,2").errors())
                .contains("line 4: lat is");
        assertThat(load(HOME_AND_FAR).succeeded()).isEqualTo("2 airfields: 1 added, 0 removed\n");
        assertThat(lab.tool(core, "airfields", "list").succeeded())
                .hasLineCount(2)
                .contains("XHO", "XFA");
    }

    @Test
    void clearRemovesALongListWithoutForceAndNoLandingIsThenAFieldLanding() throws Exception {
        // An import that lost so many would be refused.
        load(HOME
                        + IntStream.range(10, 30)
                                .mapToObj(i -> "\nF" + i + ",X" + i + "," + i + "00.000N,01000.000E,100m,2")
                                .collect(joining()))
                .succeeded();
        await().until(this::landing, "XHO, field landing true"::equals);
        await().until(() -> core.get("/api/airfields").body().contains("XHO"));

        assertThat(lab.tool(core, "airfields", "clear").succeeded()).isEqualTo("0 airfields: 0 added, 21 removed\n");

        Lab.Result list = lab.tool(core, "airfields", "list");
        assertThat(list.succeeded()).isEmpty();
        assertThat(list.errors()).isEqualTo("No list of airfields is loaded.\n");
        await().until(() -> core.get("/api/airfields").body(), "[]"::equals);
        await().until(this::landing, "null, field landing null"::equals);
        assertThat(lab.tool(core, "airfields", "clear").succeeded()).isEqualTo("0 airfields: 0 added, 0 removed\n");
    }

    private Lab.Result load(String rows) throws Exception {
        Path file = Files.writeString(lab.folder().resolve("club.cup"), rows);
        return lab.tool(core, "airfields", "import", file.toString());
    }

    /** Lets a new glider fly from XHO to a field, and says what the logbook makes of that. */
    private String landing() throws Exception {
        int address = nextAddress.incrementAndGet();
        try (StationClient station = core.station("XHO")) {
            station.send(Fixes.flight(address, now() - 300, 0, 200));
        }
        String path = "/api/flights?object=" + flarm(address).key();
        String landed = await().until(() -> core.get(path).body(), body -> body.contains("\"state\":\"landed\""));
        JsonNode flight = new ObjectMapper().readTree(landed).get(0);
        return flight.path("takeoff_airfield_code").asText() + ", field landing "
                + flight.path("field_landing").asText();
    }
}
