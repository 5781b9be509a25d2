package org.glidernet.core.domain.flight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.glidernet.core.domain.flight.Sortie.BALLOON;
import static org.glidernet.core.domain.flight.Sortie.GLIDER;
import static org.glidernet.core.domain.flight.Sortie.HELICOPTER;
import static org.glidernet.core.domain.flight.Sortie.PARAGLIDER;
import static org.glidernet.core.domain.flight.Sortie.POWERED;
import static org.glidernet.core.domain.flight.Sortie.assertAbout;

import java.time.Duration;
import java.util.stream.Stream;
import org.glidernet.core.schemas.avro.Flight;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TakeoffTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aWinchLaunchAndACircuitAreOneFlightWithOrWithoutSpeeds(boolean speeds) {
        Sortie sortie = new Sortie(GLIDER)
                .withSpeed(speeds)
                .noise(3)
                .stand(100)
                .winch()
                .circuit()
                .land()
                .stand(60);
        Flight flight = sortie.flight();

        assertAbout(flight.getTakeoffTime(), 100);
        assertAbout(flight.getLandingTime(), 282);
        assertThat(flight.getLaunch()).isEqualTo("winch");
        assertThat(flight.getMaxAltitudeFt()).isCloseTo(2_000, within(10));
        assertThat(flight.getDistanceM()).isCloseTo(4_580, within(200));
        assertThat(flight.getTakeoffLatitude()).isCloseTo(47, within(0.001));
        assertThat(flight)
                .extracting(Flight::getLandingEstimated, Flight::getFieldLanding, Flight::getLandingAirfield)
                .containsExactly(false, null, null);
        assertThat(sortie.records(Duration.ZERO)).extracting(Flight::getState).containsExactly("flying", "landed");
    }

    @ParameterizedTest
    @ValueSource(ints = {250, 400, 800})
    void anAerotowIsFoundAndDatedByItsRollHoweverSlowlyItClimbs(int fpm) {
        Flight flight =
                new Sortie(GLIDER).stand(100).go(20, 45, 0).go(400, 60, fpm).flight();

        assertAbout(flight.getTakeoffTime(), 100);
        assertThat(flight.getLaunch()).isEqualTo("other");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8})
    void aWinchLaunchWhoseCableBreaksIsAFlight(int climbS) {
        Flight flight = new Sortie(GLIDER)
                .stand(100)
                .go(5, 35, 0)
                .go(climbS, 50, 1_800)
                .go(3 * climbS, 50, -600)
                .go(8, 20, 0)
                .stand(30)
                .flight();

        assertThat(flight.getState()).isEqualTo("landed");
        assertThat(flight.getLaunch()).isNotEqualTo("other");
    }

    static Stream<Sortie> eachKindOfAircraftTakesOffAndLands() {
        return Stream.of(true, false)
                .flatMap(speeds -> Stream.of(
                        new Sortie(POWERED)
                                .withSpeed(speeds)
                                .go(100, 12, 0)
                                .go(15, 45, 0)
                                .go(300, 80, 600)
                                .go(285, 80, -630)
                                .go(200, 10, 0)
                                .stand(30),
                        new Sortie(HELICOPTER)
                                .withSpeed(speeds)
                                .stand(100)
                                .go(300, 70, 300)
                                .go(300, 50, -300)
                                .stand(200),
                        new Sortie(PARAGLIDER)
                                .withSpeed(speeds)
                                .at(5_000)
                                .stand(100)
                                .go(600, 20, -220)
                                .stand(200),
                        new Sortie(BALLOON)
                                .withSpeed(speeds)
                                .stand(100)
                                .go(300, 5, 300)
                                .go(300, 5, -300)
                                .stand(200)));
    }

    @ParameterizedTest
    @MethodSource
    void eachKindOfAircraftTakesOffAndLands(Sortie sortie) {
        Flight flight = sortie.flight();

        assertThat(flight.getTakeoffTime()).isBetween(Sortie.NOON.plusSeconds(90), Sortie.NOON.plusSeconds(125));
        assertAbout(flight.getLandingTime(), 700);
    }

    @Test
    void whatIsFirstHeardInTheAirHasNoTakeoff() {
        Flight flight = new Sortie(GLIDER)
                .at(2_000)
                .go(20, 18, 100)
                .turn(90, 48, 100, 15)
                .flight();

        assertThat(flight)
                .extracting(Flight::getTakeoffTime, Flight::getTakeoffLatitude, Flight::getLaunch)
                .containsOnlyNulls();
        assertAbout(flight.getFirstTime(), 15);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aGliderThatIsTowedAlongTheRunwayOrDrivenHomeOverHillsDoesNotFly(boolean speeds) {
        Sortie sortie = new Sortie(GLIDER)
                .withSpeed(speeds)
                .noise(4)
                .stand(60)
                .go(240, 12, 10)
                .stand(600);
        for (int hill = 0; hill < 6; hill++) {
            sortie.go(120, 45, 300)
                    .turn(30, 28, 0, 9)
                    .go(300, 54, 0)
                    .go(120, 45, -300)
                    .stand(20);
        }

        assertThat(sortie.unheard(trailer -> trailer.go(600, 50, 0))
                        .go(300, 58, 0)
                        .flights())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {GLIDER, POWERED, HELICOPTER, PARAGLIDER, BALLOON})
    void theWanderOfAParkedAircraftsGpsIsNoFlight(int type) {
        Sortie sortie = new Sortie(type)
                .at(4_500)
                .noise(20)
                .go(30, 6, -7_000)
                .stand(600)
                .go(5, 20, 7_000)
                .go(5, 0, -7_000)
                .stand(600);

        assertThat(sortie.flights()).isEmpty();
        assertThat(new Sortie(type).withSpeed(false).noise(20).stand(3_600).flights())
                .isEmpty();
    }

    @Test
    void lateAndImplausiblePositionsAreNeitherAFlightNorALanding() {
        Sortie parked = new Sortie(GLIDER).stand(60);
        Sortie flying = new Sortie(GLIDER).stand(60).winch().go(60, 50, -200);
        for (int i = 0; i < 40; i++) {
            parked.stray(0, 50_000 + 60 * i, 5_000 + 50 * i, 60)
                    .stand(1)
                    .stray(-1_000, 40 * i, 30 * i, 60)
                    .stand(1);
            flying.stray(0, 90_000, -800, 0)
                    .go(1, 150, 0)
                    .stray(-1_000, 0, -800, 0)
                    .go(1, 50, 0);
        }

        assertThat(parked.flights()).isEmpty();
        assertThat(flying.states()).containsExactly("lost");
    }

    @Test
    void aVehicleNeverFlies() {
        assertThat(new Sortie(14).stand(60).winch().flights()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {GLIDER, POWERED, HELICOPTER, PARAGLIDER, BALLOON})
    void neitherOneStrayPositionNorAGpsThatSettlesUpwardsIsAFlight(int type) {
        for (int before = 60; before < 68; before++) {
            assertThat(new Sortie(type)
                            .withSpeed(before % 2 == 0)
                            .stand(before)
                            .stray(0, 400, 200, 0)
                            .stand(60)
                            .flights())
                    .isEmpty();
        }
        assertThat(new Sortie(type).go(60, 1, 1_300).stand(600).flights()).isEmpty();
    }

    @Test
    void aBalloonThatHardlyClimbsAndAParagliderOnADuneFly() {
        Sortie dune = new Sortie(PARAGLIDER).stand(60).go(30, 10, 120);
        for (int beat = 0; beat < 6; beat++) {
            dune.go(60, 14, 0).turn(10, 8, 0, beat % 2 == 0 ? 18 : -18);
        }

        assertAbout(dune.flight().getTakeoffTime(), 60);
        assertAbout(new Sortie(BALLOON).stand(60).go(900, 6, 70).flight().getTakeoffTime(), 60);
    }
}
