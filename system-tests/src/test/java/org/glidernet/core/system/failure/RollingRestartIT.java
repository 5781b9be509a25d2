package org.glidernet.core.system.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.domain.devices.Addresses;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.StationClient;
import org.glidernet.core.system.harness.client.AprsClient;
import org.glidernet.core.system.harness.client.Load;
import org.glidernet.core.system.harness.client.RawMqtt;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.data.Fixes;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Planned stops: of two instances of each service in turn, and of a whole {@code standalone}. */
@Order(1)
class RollingRestartIT {
    private static final List<String> SERVICES =
            List.of("processors", "ingest-tcp", "ingest-mqtt", "serve-aprs", "serve-mqtt", "sink-mqtt", "console");

    @AutoClose
    private final Lab lab = new Lab();

    @Test
    void readersThatMoveToTheOtherInstanceSeeTheFeedGoOnAndHistoryHasEachPositionOnce() throws Exception {
        Core brokers = lab.start("brokers", "embedded.mqtt.stations=LIDH:s3cret", "topics.partitions=2")
                .ready();
        List<Map<String, Core>> sides = List.of(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (int side = 0; side < 2; side++) {
            for (String service : SERVICES) {
                sides.get(side)
                        .put(
                                service,
                                lab.start(service, "data.dir=" + brokers.dataFolder(), "core.name=" + service + side));
            }
        }
        sides.forEach(side -> side.values().forEach(Core::ready));
        Subscriber lasting = lab.own(new Subscriber(brokers.mqttPort(), "glidernet"));
        RawMqtt byMqtt = lab.own(RawMqtt.station(brokers.mqttPort()));
        Set<String> sent = new HashSet<>();

        for (int side = 0; side < 2; side++) {
            Map<String, Core> stopping = sides.get(side);
            Map<String, Core> staying = sides.get(1 - side);
            Load load = lab.own(new Load(staying.get("ingest-tcp"), "EPKA", 0xA00000 + 0x10000 * side));
            AprsClient stays = lab.own(AprsClient.reader(staying.get("serve-aprs"), Core.APRS_FULL_PORT, ""));
            Subscriber staysOnMqtt = subscribeTo(staying);
            AprsClient leaving = lab.own(AprsClient.reader(stopping.get("serve-aprs"), Core.APRS_FULL_PORT, ""));
            RawMqtt leavingMqtt = lab.own(RawMqtt.connected(
                    stopping.get("serve-mqtt").port("serve.mqtt.port"), RawMqtt.login("ogn", "glidernet", "id")));
            leaving.awaitLines(1);
            Future<List<String>> uploads = uploadUntilClosed(stopping.get("serve-aprs"), 0xB00000 + 0x10000 * side);
            for (String service : SERVICES) {
                Core core = stopping.get(service);
                List<Message> last = Fixes.burst(0xC00000 + sent.size(), 40);
                last.forEach(fix -> sent.add(Fixes.identity(fix)));
                StationClient station = stopping.get("ingest-tcp").station("Leaving");
                station.send(last.subList(0, 20));
                core.signalStop();
                station.close();
                byMqtt.publishAll(last.subList(20, 40));
                assertThat(core.awaitExit()).as(core::log).isZero();
                if (service.equals("serve-aprs")) {
                    await().until(leaving::hasEnded);
                    lab.own(AprsClient.reader(staying.get(service), Core.APRS_FULL_PORT, ""))
                            .awaitLines(100);
                } else if (service.equals("serve-mqtt")) {
                    assertThat(leavingMqtt.isConnected()).isFalse();
                    Subscriber moved = subscribeTo(staying);
                    await().until(() -> moved.payloads().size() > 100);
                }
                core.launch().ready();
            }
            List<String> uploaded = uploads.get();
            staysOnMqtt.awaitAll(Set.copyOf(uploaded));
            await().until(() -> stays.lines().stream()
                            .filter(line -> line.contains("qAS,Rx1:"))
                            .count()
                    == uploaded.size());
            sent.addAll(load.finish());
            sent.addAll(uploaded);
        }

        lasting.awaitAll(sent);
        assertThat(lasting.identities()).doesNotHaveDuplicates();
        brokers.awaitHistory(sent);
    }

    @Test
    void aStandaloneEndsItsClientsOneAfterTheOtherAndItsReadersGetAllThatItHadRead() throws Exception {
        Core core = lab.start("standalone", "standalone.with=serve-aprs").ready();
        List<AprsClient> readers = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            readers.add(lab.own(
                    new AprsClient(new Socket(InetAddress.getLoopbackAddress(), core.port(Core.APRS_FULL_PORT)))));
            readers.get(i).send("user Reader pass -1");
        }
        await().until(() -> core.metric("ogn_connections{transport=\"aprs-reader\"}") == readers.size());
        Future<List<String>> uploads = uploadUntilClosed(core, 0xD00000);
        readers.get(0).awaitLines(20);

        assertThat(core.stop()).isZero();

        await().until(() -> readers.stream().allMatch(AprsClient::hasEnded));
        List<String> sent = uploads.get();
        assertThat(readers).allSatisfy(reader -> assertThat(reader.lines()).hasSameSizeAs(sent));
        LongSummaryStatistics ends =
                readers.stream().mapToLong(AprsClient::endedNanos).summaryStatistics();
        // They are ended over a second. A test's thread can notice the first end late.
        assertThat(Duration.ofNanos(ends.getMax() - ends.getMin())).isGreaterThan(Duration.ofMillis(100));
        core.launch().ready().awaitHistory(Set.copyOf(sent));
    }

    private Subscriber subscribeTo(Map<String, Core> side) {
        return lab.own(new Subscriber(side.get("serve-mqtt").port("serve.mqtt.port"), "glidernet"));
    }

    /** As a station does, it sends until the server ends the connection. Gives all that it has sent. */
    private Future<List<String>> uploadUntilClosed(Core server, int firstAddress) throws IOException {
        AprsClient station = lab.own(AprsClient.uploader(server, "Rx1"));
        long start = Fixes.now();
        List<String> sent = new ArrayList<>();
        CompletableFuture<List<String>> done = new CompletableFuture<>();
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        lab.own(timer::shutdownNow);
        Runnable step = () -> {
            int address = firstAddress + sent.size() % 100;
            long time = start + sent.size() / 100;
            try {
                if (station.hasEnded()) {
                    station.close();
                    done.complete(sent);
                    timer.shutdown();
                } else {
                    station.send(AprsClient.fix("FLR" + Addresses.hex(address), "Rx1", time, ""));
                    sent.add(Fixes.identity(Fixes.fix(address, time)));
                }
            } catch (IOException e) {
                done.completeExceptionally(e);
            }
        };
        timer.scheduleWithFixedDelay(step, 0, 10, TimeUnit.MILLISECONDS);
        return done;
    }
}
