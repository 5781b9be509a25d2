package org.glidernet.core.domain.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.glidernet.core.domain.flight.Sortie.FIELD;
import static org.glidernet.core.domain.flight.Sortie.GLIDER;
import static org.glidernet.core.domain.flight.Sortie.POWERED;
import static org.glidernet.core.domain.flight.Sortie.assertAbout;
import static org.glidernet.core.domain.flight.Sortie.launched;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.glidernet.core.schemas.avro.Flight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What becomes of a flight whose aircraft falls silent, and of one that is heard again after a gap. */
class SilenceTest {

    @Test
    void silenceInTheAirIsLostWithTheLastPlaceAndWhoHeardIt() {
        Sortie sortie = launched().turn(6, 50, 0, 15).go(300, 60, 100);

        assertThat(sortie.records(Duration.ofSeconds(1_799)))
                .extracting(Flight::getState)
                .containsOnly("flying");
        assertThat(sortie.flight())
                .extracting(
                        Flight::getState,
                        Flight::getLandingTime,
                        Flight::getLastTime,
                        Flight::getLastTrackDeg,
                        Flight::getLastReceivers)
                .containsExactly("lost", null, Sortie.NOON.plusSeconds(441), 90, "RX1 RX0 RX4");
        assertThat(sortie.flight().getLastAltitudeFt()).isCloseTo(2_500, within(1));
    }

    @Test
    void silenceAfterADescentNearAKnownAirfieldIsAnEstimatedLanding() throws IOException {
        Flight flight = launched().circuit().listing(FIELD).flight();

        assertThat(flight)
                .extracting(
                        Flight::getState,
                        Flight::getLandingEstimated,
                        Flight::getLandingAirfield,
                        Flight::getFieldLanding)
                .containsExactly("landed", true, "Home", false);
        assertAbout(flight.getLandingTime(), 255);
        assertThat(launched().circuit().states()).containsExactly("lost");
    }

    @Test
    void silenceThatIsHighOrClimbingOrFarFromTheAirfieldIsLost() throws IOException {
        assertThat(List.of(
                        launched().turn(300, 50, 600, 15).turn(60, 50, -600, 15),
                        new Sortie(GLIDER).stand(60).go(5, 35, 0).go(15, 50, 2_000),
                        launched().go(240, 50, -200)))
                .allSatisfy(sortie -> assertThat(sortie.listing(FIELD).states()).containsExactly("lost"));
    }

    @Test
    void aLostFlightGoesOnIfItsAircraftIsHeardAgain() {
        Sortie sortie = launched()
                .go(300, 50, 400)
                .unheard(far -> far.turn(7_100, 50, 0, 0.05))
                .go(420, 50, -400)
                .land()
                .stand(30);

        assertThat(sortie.records(Duration.ZERO))
                .extracting(Flight::getState)
                .containsExactly("flying", "lost", "flying", "landed");
        assertThat(sortie.flights()).hasSize(1);
    }

    @Test
    void anEstimatedLandingIsTakenBackIfTheGliderHadClimbedAway() throws IOException {
        Sortie sortie = launched()
                .circuit()
                .unheard(low -> low.turn(2_000, 45, 120, 15))
                .go(60, 50, 0)
                .listing(FIELD);

        assertThat(sortie.records(Duration.ofHours(1)))
                .extracting(Flight::getState)
                .containsExactly("flying", "landed", "flying", "lost");
        assertThat(sortie.flight().getLandingTime()).isNull();
    }

    @Test
    void aGapOfOverTwoHoursSplitsAFlight() {
        assertThat(launched()
                        .go(300, 50, 400)
                        .unheard(far -> far.go(7_200, 50, 0))
                        .go(420, 50, -400)
                        .land()
                        .stand(30)
                        .states())
                .containsExactly("lost", "landed");
    }

    @Test
    void aGapBetweenAnApproachAndAClimbFromTheSameFieldSplitsAFlight() {
        List<Flight> flights = launched()
                .circuit()
                .unheard(low -> low.land().stand(900).go(5, 35, 0).go(10, 50, 2_000))
                .go(20, 50, 2_000)
                .go(60, 50, 0)
                .flights();

        assertThat(flights)
                .extracting(Flight::getState, Flight::getLandingEstimated)
                .containsExactly(tuple("landed", true), tuple("lost", false));
    }

    @ParameterizedTest
    @CsvSource({"" + POWERED + ", 2", "" + GLIDER + ", 1"})
    void anAeroplaneThatWentDownAndGotNowhereInAnHourWasOnTheGroundButAGliderMayHaveSoared(int type, int flights) {
        assertThat(new Sortie(type)
                        .at(4_000)
                        .go(300, 80, -400)
                        .unheard(low -> low.stand(3_600))
                        .go(120, 80, 500)
                        .flights())
                .hasSize(flights);
    }

    @Test
    void anAircraftThatIsNextHeardOnTheGroundFarAwayLandedAtAnUnknownTime() {
        Flight flight = launched()
                .go(300, 50, 400)
                .unheard(far -> far.go(900, 50, -200).stand(600))
                .stand(60)
                .flight();

        assertThat(flight)
                .extracting(Flight::getState, Flight::getLandingTime, Flight::getLandingAltitudeFt)
                .containsExactly("landed", null, flight.getLastAltitudeFt());
    }
}
