package org.glidernet.core.processors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.glidernet.core.processors.Flight.GLIDER;

import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.domain.aprs.relay.RelayedLine;
import org.glidernet.core.domain.aprs.server.Drop;
import org.glidernet.core.domain.dedupe.Seen;
import org.glidernet.core.domain.dedupe.SeenNoTrack;
import org.glidernet.core.domain.devices.Device;
import org.glidernet.core.domain.privacy.Pseudonyms;
import org.glidernet.core.processors.state.StateStores;
import org.glidernet.core.runtime.config.AprsNames;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.kafka.RawRecords;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.schemas.avro.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the pipeline writes to {@code ogn.aprs}. */
class AprsLinesTest {
    private static final AprsRecords.Uploader RX1 = new AprsRecords.Uploader(7, "Rx1", false, null);
    private static final String STATUS = "OGNDD0001>OGNTRK,qAS,Rx1:>120000h h00 v00";

    @RegisterExtension
    private final Driver pipeline = new Driver();

    private static String fix(String callsign, String station, String time, String rest) {
        return callsign + ">OGFLR,qAS," + station + ":/" + time + "h4730.00N/00815.00E'" + rest;
    }

    @Test
    void everyCopyGoesOutAsItCameAndOnlyTheFirstSoundOneIsClean() {
        String first = fix("FLRDD0001", "Rx1", "120001", " 7.0dB \u00e4\0 ");
        List<String> unclean = List.of(
                fix("FLRDD0001", "Rx2", "120001", " 3.0dB"),
                fix("FLRDD0001", "Rx1", "120000", " late"),
                fix("FLRDD0001", "Rx1", "120002", " implausible").replace("4730", "5730"),
                fix("FLRDD0001", "Rx1", "090000", " wrong clock"),
                fix("NoAddress", "Rx1", "120000", " cannot be judged"),
                fix("FLRDD0001", "Rx1", "250000", " no time"));
        List<String> others = List.of(
                STATUS, "Rx1>X,qAC,S::Rx2      :hi", "Rx1>OGNSDR,TCPIP*,qAC,S:/120000h4730.00NI00815.00E& text");

        pipeline.receiveAprs(first, first.replace("Rx1", "Rx3"));
        unclean.forEach(pipeline::receiveAprs);
        others.forEach(pipeline::receiveAprs);

        assertThat(pipeline.lines(line -> !line.clean())).isEqualTo(unclean);
        assertThat(pipeline.lines(RelayedLine::clean))
                .startsWith(first)
                .endsWith(others.toArray(String[]::new))
                .hasSize(4);
        assertThat(pipeline.seconds()).containsExactly(1L, 0L, 2L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFanetPilotWithTrackingOffIsOnNoOutputButAStealthyFlarmIs(boolean oneIngest) {
        String flarm = fix("FLRDD0002", "Rx1", "120000", " id86DD0002 7.0dB");
        String tracked = fix("FNT110002", "Rx2", "120000", " id1F110002").replace("OGFLR", "OGNFNT");
        String off = fix("FNT110001", "Rx3", "120000", " id9F110001 7.0dB").replace("OGFLR", "OGNFNT");

        pipeline.receiveAprs(off, flarm, tracked, "Gate>APRS,qAC,S:}" + off);
        if (!oneIngest) {
            pipeline.changeIngest();
        }
        pipeline.receiveAprs("FNT110001>OGNFNT,qAS,Rx3:>120001h Name=\"Pilot\"");
        pipeline.receive(Flight.of(2, 0x110003).saying("id9E110003 FNT11"));
        pipeline.pass(1_800);

        assertThat(pipeline.lines()).containsExactly(flarm, tracked);
        for (List<Message> published : List.of(pipeline.feed(), pipeline.events())) {
            assertThat(published)
                    .extracting(one -> one.source().key())
                    .containsExactlyInAnyOrder("flarm:DD0002", "flarm:110002");
        }
        assertThat(pipeline.positions()).extracting("stealth").containsExactly(true, false);
        assertThat(pipeline.records(Topics.COVERAGE))
                .noneMatch(record -> record.key().contains("Rx3"));
    }

    @Test
    void aFanetPositionThatAnOlderIngestStoredIsWithheldToo() {
        Message stored = Flight.of(2, 0x110001).saying("id9F110001").message();
        ProducerRecord<String, byte[]> record = new RawRecords("station:Rx1", "aprs", Driver.CORE)
                .toRecord(MessageCodec.encode(stored), stored, pipeline.nowMs());
        record.headers().add(TextHeaders.of("ogn.aprs-destination", "OGNFNT"));

        pipeline.receive(record);
        pipeline.pass(1_800);

        assertThat(pipeline.meters.withheld().count()).isEqualTo(2);
        assertThat(pipeline.feed()).isEmpty();
        assertThat(pipeline.events()).isEmpty();
    }

    @Test
    void aMessageIsWrittenAsALineOnlyWhileSomeProcessReadsLines() {
        pipeline.runs("ingest-tcp", "ingest-aprs");
        pipeline.receive(GLIDER);
        pipeline.runs("serve-aprs");
        pipeline.receive(GLIDER.at(1).saying("7.0dB"));
        pipeline.receive(GLIDER.at(1).saying("3.0dB").via("EPKB"));

        assertThat(pipeline.lines())
                .containsExactly(
                        "FLRDD0001>APRS,qAS,EPKA:/120001h4700.00N/00800.00Ez/A=003000 !W00! id02DD0001 7.0dB",
                        "FLRDD0001>APRS,qAS,EPKB:/120001h4700.00N/00800.00Ez/A=003000 !W00! id02DD0001 3.0dB");
        assertThat(pipeline.feed()).hasSize(2);
    }

    @Test
    void onlyWhatOurOwnStationsSentIsForTheUpstream() {
        pipeline.runs(AprsNames.UPLINK);
        pipeline.list(0xDD0005, new Device('F', null, null, null, true, false));
        pipeline.upload(RX1, fix("FLRDD0001", "Rx1", "120000", ""), fix("FLRDD0005", "Rx1", "120000", ""));
        pipeline.receive(Flight.of(2, 0xDD0002));
        pipeline.receiveAprs(fix("FLRDD0003", "Far", "120000", ""));
        pipeline.receive(new ObjectId.Core("Core2"), Flight.of(2, 0xDD0004).message());

        assertThat(pipeline.lines()).hasSize(5);
        assertThat(pipeline.lines(RelayedLine::own))
                .map(line -> line.substring(0, 9))
                .containsExactly("FLRDD0001", "FLRDD0002");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 600})
    void anEchoFromTheUpstreamIsNotPublishedAgain(int delayS) {
        pipeline.runs(AprsNames.UPLINK);
        pipeline.delay(GLIDER, delayS);
        pipeline.receive(GLIDER);
        pipeline.upload(RX1, STATUS);
        pipeline.pass(delayS);
        pipeline.pass(45);

        pipeline.lines().forEach(pipeline::receiveAprs);
        pipeline.pass(delayS);

        assertThat(pipeline.lines()).hasSize(2);
        assertThat(pipeline.feed()).hasSize(1);
    }

    @Test
    void allLinesOfADelayedAircraftWait() {
        pipeline.delay(GLIDER, 60);
        String[] lines = {
            fix("FLRDD0001", "Rx1", "120000", " 7.0dB"),
            fix("FLRDD0001", "Rx2", "120000", " 3.0dB"),
            fix("FLRDD0001", "Rx1", "090000", ""),
            fix("FLRDD0001", "Rx1", "120000", " id06AA0001"),
            fix("ICA400001", "Rx1", "120000", " rDD0001"),
            STATUS,
            "Club>X,qAS,Rx1:;FLRDD0001*120000h4730.00N/00815.00E'",
            "Club>X,qAS,Rx1:;DD0001   *120000h4730.00N/00815.00E'",
            fix("flrdd0001", "Rx1", "120000", ""),
            "FLRDD0001>OGNSDR,TCPIP*,qAC,S:/120000h4730.00NI00815.00E&",
            "Phone>X,qAS,Rx1:!/5L!!<*e7'7P[ id06DD0001"
        };
        pipeline.upload(RX1, lines);

        pipeline.pass(59);
        assertThat(pipeline.lines()).isEmpty();
        assertThat(pipeline.feed()).isEmpty();
        pipeline.pass(1);
        assertThat(pipeline.stations()).hasSize(1);
        assertThat(pipeline.lines()).containsExactlyInAnyOrder(lines);
        assertThat(pipeline.relayed()).allMatch(line -> line.link() == 7 && line.own());
    }

    @Test
    void anAnonymousAircraftGivesOneNewLineForEachPosition() {
        pipeline.list(0xDD0001, new Device('F', null, null, null, true, false));
        pipeline.upload(
                RX1,
                fix("FLRDD0001", "Rx1", "120000", "090/050 id06DD0001 7.0dB"),
                fix("FLRDD0001", "Rx2", "120000", " 3.0dB"),
                STATUS);

        String pseudonym =
                new Pseudonyms(Driver.PRIVACY_KEY).of(0xDD0001, Flight.NOON).hexAddress();
        assertThat(pipeline.lines(RelayedLine::clean))
                .isEqualTo(pipeline.lines())
                .containsExactly(
                        "RND" + pseudonym + ">APRS,qAS,Rx1:/120000h4730.00N/00815.00Ez090/050 !W00! id00" + pseudonym);
    }

    @Test
    void anOptedOutHopBecomesRelayAndTheRestOfTheLineStays() {
        pipeline.list(0x120000, new Device('O', null, null, null, false, false));
        pipeline.receiveAprs(
                fix("FLRDD0001", "OGN120000", "120000", "/A=120000").replace(",qAS", ",OGN120000*,OGNDD0009*,qAS"));

        assertThat(pipeline.lines())
                .containsExactly("FLRDD0001>OGFLR,RELAY*,OGNDD0009*,qAS,RELAY:/120000h4730.00N/00815.00E'/A=120000");
    }

    @ParameterizedTest
    @CsvSource({"OGNDD0001, 120000, id47DD0001", "OGNDD0001, 090000, id46AA0001", "MyTracker, 120000, id47DD0001"})
    void aDeviceThatSendsNoTrackLosesItsStatusesForTwoHours(String callsign, String time, String id) {
        String status = STATUS.replace("OGNDD0001", callsign);
        pipeline.receiveAprs(fix(callsign, "Rx1", time, " " + id));
        pipeline.changeIngest();
        pipeline.receiveAprs(status, status + " rDD0001");
        assertThat(pipeline.records(Topics.APRS)).isEmpty();
        assertThat(pipeline.contents(StateStores.SEEN).entrySet())
                .anyMatch(stored -> Seen.read(stored.getKey(), stored.getValue()) instanceof SeenNoTrack);

        pipeline.pass(7_200);
        pipeline.receiveAprs(status);
        assertThat(pipeline.lines()).containsExactly(status);
    }

    @Test
    void aDeviceThatSendsNoTrackIsNoStationAndShowsInNobodyElsesLine() {
        String flagOff = fix("OGNDD0002", "Rx1", "120005", " id07DD0002");
        pipeline.receiveAprs(
                fix("OGNDD0002", "Rx1", "120000", " id47DD0002"), fix("Phone", "Rx1", "120000", " id47DD0003"));

        pipeline.receiveAprs(
                "Phone>X,TCPIP*,qAC,S:>120000h battery 50",
                "OGNDD0002>OGNSDR,TCPIP*,qAC,S:/120000h4730.00NI00815.00E&",
                "Club>X,qAS,Rx1:;OGNDD0002*120000h4730.00N/00815.00E'",
                "Club>X,qAS,Rx1::Phone    :hello",
                fix("FLRDD0001", "OGNDD0002", "120000", "").replace(",qAS", ",OGNDD0003*,qAS"),
                flagOff);

        assertThat(pipeline.lines())
                .containsExactly("FLRDD0001>OGFLR,RELAY*,qAS,RELAY:/120000h4730.00N/00815.00E'", flagOff);
        assertThat(pipeline.stations()).isEmpty();
        assertThat(pipeline.positions()).extracting(Position::getReceiver).containsExactly(null, "Rx1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"anonymous", "hide"})
    void unregisteredAircraftFollowTheOperatorsChoiceAndStationsDoNot(String choice) {
        try (Driver strict = new Driver("privacy.unregistered=" + choice)) {
            String station = "FNB110001>OGNFNT,TCPIP*,qAC,S:/120000h4730.00NI00815.00E&";
            strict.list(0xDD0002, new Device('F', null, null, null, true, true));
            strict.receiveAprs(STATUS, fix("NoAddress", "Rx1", "120000", ""), station);
            strict.receiveAprs(fix("FLRDD0002", "Rx1", "120000", "").replace(",qAS", ",NAV000001*,qAS"));

            assertThat(strict.lines())
                    .containsExactly(
                            station, fix("FLRDD0002", "Rx1", "120000", "").replace(",qAS", ",RELAY*,qAS"));
        }
    }

    @Test
    void aDroppedLineIsRejectedWithItsCause() {
        pipeline.ingestAprs(records -> records.dropped(
                STATUS.getBytes(UTF_8), Drop.UNVERIFIED, new AprsRecords.Uploader(1, "Rx1", false, null)));

        assertThat(pipeline.rejections()).containsExactly("not-authorized: from Rx1: " + Drop.UNVERIFIED.explanation());
        assertThat(pipeline.lines()).isEmpty();
    }

    @Test
    void theTasksKeepTheNumberThatTheyHadInTheLastRelease() {
        assertThat(pipeline.describe()).containsPattern("Sub-topology: 3\\s+Source: raw ");
    }
}
