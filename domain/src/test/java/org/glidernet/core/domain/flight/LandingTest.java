package org.glidernet.core.domain.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.glidernet.core.domain.flight.Sortie.FIELD;
import static org.glidernet.core.domain.flight.Sortie.GLIDER;
import static org.glidernet.core.domain.flight.Sortie.HELICOPTER;
import static org.glidernet.core.domain.flight.Sortie.PARAGLIDER;
import static org.glidernet.core.domain.flight.Sortie.POWERED;
import static org.glidernet.core.domain.flight.Sortie.assertAbout;
import static org.glidernet.core.domain.flight.Sortie.launched;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.glidernet.core.schemas.avro.Flight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LandingTest {

    @Test
    void aLowPassIsNoLanding() {
        assertThat(launched()
                        .circuit()
                        .go(10, 90, -1_170)
                        .go(20, 100, 0)
                        .go(10, 60, 3_000)
                        .turn(24, 50, -750, 15)
                        .land()
                        .stand(30)
                        .states())
                .containsExactly("landed");
    }

    static Stream<Sortie> whatStandsStillInTheAirHasNotLanded() {
        Sortie bobbing = new Sortie(PARAGLIDER).at(4_000).stand(60).go(200, 20, -220);
        for (int i = 0; i < 8; i++) {
            bobbing.go(30, 1, 120).go(30, 1, -120);
        }
        return Stream.of(
                bobbing,
                new Sortie(PARAGLIDER).at(4_000).stand(60).go(120, 20, -200).stand(500),
                launched().go(300, 50, 900).go(60, 50, -200).go(1_200, 4, 0),
                new Sortie(PARAGLIDER).stand(60).turn(200, 18, 250, 15).stand(800),
                new Sortie(PARAGLIDER)
                        .stand(60)
                        .turn(200, 18, 250, 15)
                        .go(60, 18, -200)
                        .stand(500),
                new Sortie(HELICOPTER).stand(60).go(100, 50, 500).stand(600),
                launched().go(600, 50, 600).go(600, 3, 0));
    }

    @ParameterizedTest
    @MethodSource
    void whatStandsStillInTheAirHasNotLanded(Sortie sortie) {
        assertThat(sortie.go(120, 30, -200).records(Duration.ZERO))
                .isNotEmpty()
                .extracting(Flight::getState)
                .containsOnly("flying");
        assertThat(sortie.states()).containsExactly("lost");
    }

    @Test
    void aRelaunchIsAnotherFlight() {
        assertThat(launched()
                        .circuit()
                        .land()
                        .stand(40)
                        .go(60, 8, 0)
                        .winch()
                        .circuit()
                        .land()
                        .stand(30)
                        .states())
                .containsExactly("landed", "landed");
    }

    @Test
    void aGliderThatIsSwitchedOffAsItStopsHasLanded() {
        assertThat(launched().circuit().land().stand(3).flight())
                .extracting(Flight::getState, Flight::getLandingEstimated)
                .containsExactly("landed", false);
    }

    @Test
    void aFlightNamesItsAirfieldsAndALandingAtNoneIsAFieldLanding() throws IOException {
        assertThat(launched().circuit().land().stand(30).listing(FIELD).flight())
                .extracting(Flight::getTakeoffAirfield, Flight::getLandingAirfieldCode, Flight::getFieldLanding)
                .containsExactly("Home", "HOME", false);
        assertThat(launched().go(240, 50, -200).land().stand(30).listing(FIELD).flight())
                .extracting(Flight::getTakeoffAirfield, Flight::getLandingAirfield, Flight::getFieldLanding)
                .containsExactly("Home", null, true);
    }

    @Test
    void aParagliderWhoseGpsAltitudeIsNeverSteadyStillLands() {
        assertThat(new Sortie(PARAGLIDER)
                        .at(4_000)
                        .stand(60)
                        .go(300, 20, -220)
                        .noise(20)
                        .stand(1_000)
                        .records(Duration.ZERO))
                .extracting(Flight::getState)
                .containsExactly("flying", "landed");
    }

    @Test
    void aGliderThatFallsSilentWhileItIsSlowInTheAirIsLost() {
        assertThat(launched().go(300, 50, 900).go(60, 50, -200).go(60, 5, 0).states())
                .containsExactly("lost");
        assertThat(launched().go(60, 50, -200).go(20, 22, -100).states()).containsExactly("lost");
    }

    @Test
    void aGliderThatIsLostOnItsApproachAndNextHeardJustBeforeALaunchHasTwoFlights() {
        List<Flight> flights = launched()
                .circuit()
                .unheard(low -> low.land().stand(2_400))
                .stand(5)
                .winch()
                .go(60, 50, 0)
                .flights();

        assertThat(flights)
                .extracting(Flight::getState, flight -> flight.getTakeoffTime() != null)
                .containsExactly(tuple("landed", true), tuple("lost", true));
    }

    @Test
    void aTrailerDoesNotCarryOnAFlightThatWasLostLow() {
        Flight flight = launched()
                .go(400, 50, -75)
                .unheard(low -> low.go(60, 50, -500).stand(5_000))
                .go(900, 45, 0)
                .flight();

        assertAbout(flight.getLastTime(), 535);
    }

    @Test
    void anAeroplaneThatTaxisBackWithoutAStopHasLanded() {
        assertThat(new Sortie(POWERED)
                        .stand(60)
                        .winch()
                        .circuit()
                        .land()
                        .go(200, 14, 0)
                        .winch()
                        .states())
                .containsExactly("landed", "lost");
    }

    @Test
    void aParagliderThatLandsOnItsLaunchSiteAndFliesAgainHasTwoFlights() {
        assertThat(new Sortie(PARAGLIDER)
                        .stand(60)
                        .go(60, 18, 200)
                        .turn(60, 18, -200, 6)
                        .stand(240)
                        .go(300, 18, -200)
                        .stand(30)
                        .states())
                .containsExactly("landed", "landed");
    }

    @Test
    void aLongGapDoesNotSplitAnOutAndReturnOrAGlideFromAHighSite() {
        assertThat(new Sortie(POWERED)
                        .stand(60)
                        .winch()
                        .go(300, 80, 600)
                        .unheard(far -> far.turn(3_600, 100, 0, 0.1))
                        .go(60, 100, 0)
                        .flights())
                .hasSize(1);
        assertThat(new Sortie(GLIDER)
                        .at(5_000)
                        .stand(60)
                        .winch()
                        .go(200, 50, -150)
                        .unheard(far -> far.go(3_000, 50, -10))
                        .go(60, 50, 0)
                        .flights())
                .hasSize(1);
    }

    private static Sortie paragliderOnItsWayDown() {
        return new Sortie(Sortie.PARAGLIDER).at(3_000).stand(60).go(400, 18, -300);
    }

    @Test
    void groundModeEndsAFlightAtTheLandingBeforeIt() {
        Flight flight = paragliderOnItsWayDown()
                .stand(30)
                .as(Sortie.ON_THE_GROUND)
                .withSpeed(false)
                .go(60, 2, 0)
                .flight();

        assertThat(flight)
                .extracting(Flight::getState, Flight::getAircraftType)
                .containsExactly("landed", Sortie.PARAGLIDER);
        Sortie.assertAbout(flight.getLandingTime(), 460);
    }

    @Test
    void groundModeIsALandingAlsoWithNoStopOrAfterAGapButNotAtSpeed() {
        assertThat(paragliderOnItsWayDown().as(Sortie.ON_THE_GROUND).stand(1).states())
                .containsExactly("landed");
        assertThat(paragliderOnItsWayDown()
                        .unheard(far -> far.go(2_000, 18, 0))
                        .as(Sortie.ON_THE_GROUND)
                        .stand(1)
                        .flight())
                .extracting(Flight::getState, Flight::getLandingTime)
                .containsExactly("landed", null);
        assertThat(paragliderOnItsWayDown()
                        .as(Sortie.ON_THE_GROUND)
                        .go(60, 40, 0)
                        .states())
                .containsExactly("ended");
    }
}
