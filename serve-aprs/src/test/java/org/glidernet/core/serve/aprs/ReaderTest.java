package org.glidernet.core.serve.aprs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.domain.text.Words;
import org.glidernet.core.runtime.net.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReaderTest {
    private final Wire wire = new Wire();

    private static String at(String source, String latitude, String rest) {
        return source + ">X,qAS,Rx9:/120000h" + latitude + ".00N/00815.00E'" + rest;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "#filter p/B x/1                | # filter p/B x/1 active                                        | B",
                "#user App pass -1 FILTER p/B   | # filter p/B active                                            | B",
                "#filter default                | # User filters reset to default                                | ''",
                "#filter?                       | # filters: -p/C p/A                                            | A",
                "#filters                       | # Filter: Bad input, no space character after filter command   | A",
                "# keep-alive                   |                                                                | A",
                "App>X::SERVER   :filter p/B    | SERVER>APRS,TCPIP*,qAZ,CORE1::App      :filter p/B active{1    | B",
                "App>X::SERVER   :help          | SERVER>APRS,TCPIP*,qAZ,CORE1::App      :Unknown command{1      | A",
                "App>X::SERVER   :ack1          |                                                                | A"
            })
    void aCommandIsAnsweredAndTakesEffect(String command, String answer, String passing) {
        Wire.Client reader = wire.reader(Port.FILTER, "App", "p/A -p/C").send(command);
        assertThat(reader.lines()).isEqualTo(Stream.ofNullable(answer).toList());

        wire.publish("A>X:>a", "B>X:>b");
        assertThat(reader.lines()).map(line -> line.substring(0, 1)).isEqualTo(Words.of(passing));
    }

    @Test
    void aMessageToTheServerIsAcknowledgedIfItAsksForThat() {
        assertThat(wire.reader(Port.FILTER, "App", "")
                        .send("App>X::SERVER   :filter p/B{a7")
                        .lines())
                .hasSize(2)
                .startsWith("SERVER>APRS,TCPIP*,qAZ,CORE1::App      :acka7");
    }

    @Test
    void theFullPortIgnoresFilters() {
        Wire.Client reader = wire.connect(Port.FULL).send("user App filter t/o", "#filter t/o");
        wire.publish("A>X:>a");

        assertThat(reader.lines())
                .endsWith(
                        "# No user-specified filters on this port", "# logresp App unverified, server CORE1", "A>X:>a");
    }

    @Test
    void filterChangesAndTermsAreLimited() {
        Wire.Client reader = wire.reader(Port.FILTER, "App", "r/1/1/1 ".repeat(101));
        reader.sendRaw("#filter p/A\n".repeat(120)).lines();

        assertThat(reader.send("#filter p/B").lines())
                .containsExactly("# filter not changed: over 120 changes in a minute");
        reader.pass(Duration.ofMinutes(1));
        assertThat(reader.send("#filter p/B").lines()).endsWith("# filter p/B active");
        assertThat(Stream.of(Limit.FILTER_CHANGES, Limit.FILTER_TERMS).map(wire::reached))
                .containsOnly(1.0);
    }

    @Test
    void theCleanPortLeavesOutWhatThePipelineDidNotMarkClean() {
        Wire.Client clean = wire.reader(Port.CLEAN, "App", "t/p");
        Wire.Client filtered = wire.reader(Port.FILTER, "App", "t/p");
        RelayedLine first = RelayedLine.of(AprsLine.parse(at("FLRDD0001", "4730", " 7.0dB")), 0, false)
                .withClean(true);

        wire.publish(
                Wire.NOON,
                Stream.of(
                        first,
                        first.withLine(AprsLine.parse(at("FLRDD0001", "4730", " 3.0dB")))
                                .withClean(false)));

        assertThat(clean.lines()).containsExactly(first.line().text());
        assertThat(filtered.lines()).hasSize(2);
    }

    @Test
    void aRangeFollowsItsCentreAcrossTheIndex() {
        wire.publish(at("Friend", "4730", ""));
        Wire.Client follower = wire.reader(Port.FILTER, "App", "f/Friend/10 -b/Friend");
        Wire.Client mover = wire.reader(Port.FILTER, "Me", "m/10 -b/Friend");
        wire.publish(at("A", "4731", ""));

        mover.send(at("Me", "5730", ""));
        wire.publish(at("Friend", "5730", ""), at("B", "4731", ""), at("C", "5731", ""), "C>X:>a status");

        assertThat(follower.lines()).containsExactly(at("A", "4731", ""), at("C", "5731", ""), "C>X:>a status");
        assertThat(mover.lines()).containsExactly(at("C", "5731", ""), "C>X:>a status");
    }

    @Test
    void aCentreThatJumpsAboutIsStillFollowed() {
        Wire.Client mover = wire.reader(Port.FILTER, "Me", "m/10");
        IntStream.range(0, 200).forEach(i -> mover.send(at("Me", i % 2 == 0 ? "4730" : "5730", "")));

        mover.send(at("Me", "6730", ""));
        wire.publish(at("A", "5730", ""), at("B", "6730", ""));

        assertThat(mover.lines()).containsExactly(at("B", "6730", ""));
    }

    @Test
    void aMessageReachesItsLoginAndTheStationThatHeardItAndOnePositionFollows() {
        Wire.Client reader = wire.reader(Port.FILTER, "App", "-t/m");
        Wire.Client station = wire.uploader(Port.FILTER, "Rx1").send("Heard>X:>a");

        wire.publish(
                "A>X::App      :one",
                "A>X::APP      :two",
                "B>X::Heard    :three",
                at("A", "4730", ""),
                at("A", "4731", ""));

        assertThat(reader.lines()).containsExactly("A>X::App      :one", at("A", "4730", ""));
        assertThat(station.lines()).containsExactly("B>X::Heard    :three");
    }

    @Test
    void aNewOptOutStopsWhatWasWaitingAndLeavesNoPlaceToFilterBy() {
        wire.publish(at("FLRDD0001", "4730", ""));
        Wire.Client full = wire.reader(Port.FULL, "App", "");
        long noon = Wire.NOON.getEpochSecond();
        String pseudonym =
                "RND" + new Pseudonyms(new byte[] {1}).of(0xDD0001, noon).hexAddress();
        RelayedLine waiting = RelayedLine.of(AprsLine.parse(at("FLRDD0001", "4731", "")), 0, false);

        wire.optOut(0xDD0001);
        wire.publish(
                Wire.NOON, Stream.of(waiting, waiting.underPseudonym(AprsLine.parse(at(pseudonym, "4731", "")), noon)));
        Wire.Client follower = wire.reader(Port.FILTER, "App", "f/FLRDD0001/50");
        wire.publish(at("A", "4730", "").replace(",qAS", ",FLRDD0001*,qAS"));

        assertThat(full.lines()).containsExactly(at("A", "4730", "").replace(",qAS", ",RELAY*,qAS"));
        assertThat(follower.lines()).isEmpty();
    }

    @Test
    void aLineThatACrashRepeatedOrThatIsOverAnHourOldIsLeftOut() {
        Wire.Client reader = wire.reader(Port.FULL, "App", "");

        wire.publish("A>X:>a", "A>X:>a");
        wire.publish(Wire.NOON.minusSeconds(3_601), Stream.of(RelayedLine.of(AprsLine.parse("A>X:>old"), 0, false)));

        assertThat(reader.lines()).containsExactly("A>X:>a");
    }
}
