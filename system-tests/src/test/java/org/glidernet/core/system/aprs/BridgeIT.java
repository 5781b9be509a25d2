package org.glidernet.core.system.aprs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.glidernet.core.runtime.tables.DeviceTable;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.Topics;
import org.glidernet.core.system.harness.client.Aborted;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.data.Records;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.stub.WebStub;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The APRS bridge and the device list's refresh, against servers of the test's own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class BridgeIT {
    private static final String OPT_OUT = "'F','DD0002','','','','N','N'\n";
    private static final String TWO_OPT_OUTS = OPT_OUT + "'F','DD0004','','','','N','N'\n";
    // A public aircraft, whose registration on the feed shows which list is in force.
    private static final int MARKER = 0xDD0009;

    private static Lab lab;
    private static ServerSocket upstream;
    private static String upstreams;
    private static WebStub deviceList;
    private static Core core;
    private static long lastFixTime;

    @BeforeAll
    static void start() throws IOException {
        lab = new Lab();
        upstream = lab.own(new ServerSocket(Lab.freePort(), 5, InetAddress.getLoopbackAddress()));
        upstream.setSoTimeout((int) Lab.PATIENCE.toMillis());
        upstreams = "aprs.upstream=127.0.0.1:" + Lab.freePort() + ",localhost:" + upstream.getLocalPort();
        deviceList = lab.own(new WebStub(200, "{\"errormsg\": \"busy\"}"));
        // With one partition, a fix on the feed shows that all before it have been judged.
        core = lab.start(
                "standalone",
                upstreams,
                "devices.source=" + deviceList.url() + "/download",
                "devices.refresh=1s",
                "topics.partitions=1");
        lastFixTime = Fixes.now() - 1_800;
    }

    @AfterAll
    static void stop() throws Exception {
        lab.close();
    }

    @Test
    @Order(1)
    void nothingIsPublishedBeforeTheFirstListAndTwoBridgesGiveEachFixOnce() throws Exception {
        Socket first = accept();
        Core second = lab.start("ingest-aprs", upstreams, "data.dir=" + core.dataFolder());
        Socket other = accept();
        Subscriber feed = lab.own(new Subscriber(core.mqttPort(), "glidernet"));
        long time = Fixes.now();
        String lines = line("DD0002", time) + line("DD0001", time);

        other.getOutputStream().write(lines.getBytes(UTF_8));
        first.getOutputStream()
                .write((lines + "FLRDD0001>X,qAS,RX1:/25\r\n"
                                + line("DD0003", time).strip())
                        .getBytes(UTF_8));
        first.close();
        await().until(() -> core.records(Topics.RAW).size() == 6
                && core.metric("ogn_device_refreshes_total{result=\"failed\"}") > 1);
        assertThat(core.get("/ready").body()).contains("the first device list");
        assertThat(core.records(Topics.FEED)).isEmpty();
        assertThat(second.log()).contains("NO DEVICE LIST");

        deviceList.answer(200, OPT_OUT);
        feed.awaitFrom(Fixes.flarm(0xDD0001), 1);
        deviceList.answer(200, "<html>Down for repairs</html>");
        await().until(() -> core.log().contains("web page"));
        accept().getOutputStream().write((line("DD0002", time + 1) + line("DD0001", time + 1)).getBytes(UTF_8));

        feed.awaitFrom(Fixes.flarm(0xDD0001), 2);
        await().until(() -> core.metric("ogn_messages_withheld_total") == 2
                && core.records(Topics.REJECTED).size() == 1);
        assertThat(feed.identities()).containsExactly("flarm:DD0001@" + time, "flarm:DD0001@" + (time + 1));
        assertThat(lab.tool(core, "rejected", "--station", "RX1").succeeded())
                .contains("bad-aprs: time is \"25\"", "in: FLRDD0001>X,qAS,RX1:/25");
    }

    @Test
    void aRefreshNeverForcesAShrink() throws Exception {
        load(TWO_OPT_OUTS, "HB-1");

        assertARefreshFailsAndLiftsNothing(200, OPT_OUT + marker("HB-1"));
    }

    @Test
    void aRefreshTakesNoListThatComesWithAnHttpError() throws Exception {
        load(TWO_OPT_OUTS, "HB-2");

        assertARefreshFailsAndLiftsNothing(500, TWO_OPT_OUTS.replace("'N'", "'Y'") + marker("HB-2"));
    }

    private static void assertARefreshFailsAndLiftsNothing(int status, String list) throws Exception {
        long failures = core.metric("ogn_device_refreshes_total{result=\"failed\"}");

        deviceList.answer(status, list);
        deviceList.awaitSecondCall();

        assertThat(core.metric("ogn_device_refreshes_total{result=\"failed\"}")).isGreaterThan(failures);
        assertThat(published(0xDD0001, 0xDD0002, 0xDD0004)).containsOnlyKeys("flarm:DD0001", "flarm:DD0009");
    }

    @Test
    void anImportThatWasAbortedLiftsNoOptOut() throws Exception {
        load(TWO_OPT_OUTS, "HB-3");

        Aborted.write(core, List.of(new ProducerRecord<>(Topics.DEVICES, DeviceTable.key(0xDD0004), null)));
        // This changes only the marker, and so shows when processors has read past the aborted record.
        load(TWO_OPT_OUTS, "HB-4");

        assertThat(published(0xDD0001, 0xDD0004)).containsOnlyKeys("flarm:DD0001", "flarm:DD0009");
        assertThat(core.records(Topics.DEVICES))
                .as("no refresh has had to put the opt-out back")
                .filteredOn(record -> record.key().equals(DeviceTable.key(0xDD0004)))
                .hasSize(1);
        assertThat(lab.tool(core, "devices", "show", "DD0004").succeeded()).startsWith("DD0004: never published");
    }

    /** Returns once the list is in force. */
    private static void load(String optOuts, String registration) {
        await().alias("every service has started").until(() -> core.status("/api/status") == 200);
        deviceList.answer(200, optOuts + marker(registration));
        await().until(() ->
                registration.equals(published().get("flarm:DD0009").enrichment().registration()));
    }

    private static String marker(String registration) {
        return "'F','DD0009','LS-4','" + registration + "','','Y','Y'\n";
    }

    /** Sends a fix of each aircraft and then of the marker, and returns those that reach the feed. */
    private static Map<String, AircraftPosition> published(int... addresses) {
        long time = ++lastFixTime;
        core.kafka()
                .write(IntStream.concat(IntStream.of(addresses), IntStream.of(MARKER))
                        .mapToObj(address -> Records.raw("RX1", Fixes.fix(address, time), Fixes.now()))
                        .toList());
        return await().until(() -> fixesOnTheFeedAt(time), fixes -> fixes.containsKey("flarm:DD0009"));
    }

    private static Map<String, AircraftPosition> fixesOnTheFeedAt(long time) {
        Map<String, AircraftPosition> fixes = new HashMap<>();
        for (ConsumerRecord<String, byte[]> record : core.records(Topics.FEED)) {
            if (MessageCodec.decode(record.value()).body() instanceof AircraftPosition fix && fix.time() == time) {
                fixes.put(record.key(), fix);
            }
        }
        return fixes;
    }

    private static Socket accept() throws IOException {
        Socket client = lab.own(upstream.accept());
        assertThat(new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)).readLine())
                .startsWith("user N0CALL pass -1 vers ogn-core ");
        client.getOutputStream().write("# logresp N0CALL unverified, server TEST\r\n".getBytes(UTF_8));
        return client;
    }

    private static String line(String address, long time) {
        return "FLR" + address + ">OGFLR,qAS,RX1:/"
                + Instant.ofEpochSecond(time).toString().substring(11, 19).replace(":", "")
                + "h4730.00N/00815.00E'\r\n";
    }
}
