package org.glidernet.core.console.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.console.web.Records.GLIDER;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoTrackTest {
    private static final List<String> ROUTES = List.of(
            "/api/aircraft",
            "/api/search?q=DD89",
            "/api/flights",
            "/api/flights?object=" + GLIDER,
            "/api/lost",
            "/api/events",
            "/api/stations");
    private static final List<String> OWN_ROUTES = List.of(
            "/api/aircraft/" + GLIDER,
            "/api/flights/" + GLIDER + "-20260601T120000Z",
            "/api/stations/FLRDD89C9",
            "/api/stations/FLRDD89C9/coverage");

    private Served console;

    @BeforeEach
    void serve() throws IOException {
        console = new Served(Map.of());
    }

    @AfterEach
    void stop() {
        console.close();
    }

    private void fly(String state) {
        console.add(Records.flight(GLIDER, 0, state, "Home"));
        console.add(Records.timeout(GLIDER, 500, 10));
        console.add(Records.fix(GLIDER, 590, 47.5, 8.25));
        console.add(Records.station("FLRDD89C9", 590, 47.5, null));
    }

    private void assertHidden() throws Exception {
        for (String route : ROUTES) {
            assertThat(console.json(route).toString()).as(route).doesNotContain("DD89C9");
        }
        for (String route : OWN_ROUTES) {
            console.json(route, 404);
        }
        assertThat(console.json("/api/logbooks")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"flying", "lost", "ended"})
    void theFlagTakesAnAircraftAndItsFlightOffEveryRouteUntilItSendsWithout(String state) throws Exception {
        fly(state);
        console.add(Records.noTrack(GLIDER, 591L));
        Position corrupt = Records.fix(GLIDER, 592, 7, 8);
        corrupt.setImplausible(true);
        console.add(corrupt);
        assertHidden();

        console.add(Records.fix(GLIDER, 593, 47.5, 8.25));

        for (String route : OWN_ROUTES) {
            console.json(route);
        }
    }

    @Test
    void aStartingConsoleMayReadTheTopicsInAnyOrder() throws Exception {
        console.add(Records.noTrack(GLIDER, 591L));
        fly("flying");
        assertHidden();

        console.add(Records.noTrack(GLIDER, null));
        assertThat(console.ids("/api/flights")).containsExactly(GLIDER);

        console.add(Records.fix(GLIDER, 595, 47.5, 8.25));
        console.add(Records.noTrack(GLIDER, 591L));
        assertThat(console.ids("/api/aircraft")).containsExactly(GLIDER);
    }

    @Test
    void aLandedFlightStaysAndAnEarlierLostOneIsNotListed() throws Exception {
        console.add(Records.flight(GLIDER, -9_000, "landed", "Home"));
        console.add(Records.flight(GLIDER, -5_000, "lost", "Home"));
        fly("flying");

        console.add(Records.noTrack(GLIDER, 591L));

        assertThat(console.json("/api/flights").findValuesAsText("state")).containsExactly("landed");
        assertThat(console.ids("/api/lost")).isEmpty();
    }

    @Test
    void aFloodOfFlagsDoesNotBringAFlightBack() throws Exception {
        fly("flying");
        console.add(Records.noTrack(GLIDER, 591L));

        IntStream.rangeClosed(1, 50_000)
                .forEach(address -> console.add(Records.noTrack(new ObjectId.Aircraft(2, address).key(), 592L)));

        assertThat(console.ids("/api/flights")).isEmpty();
    }
}
