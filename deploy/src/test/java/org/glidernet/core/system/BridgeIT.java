package org.glidernet.core.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;
import org.glidernet.core.schemas.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The APRS bridge and the device list's refresh, against servers of the test's own. */
class BridgeIT {
    private static final String OPT_OUT = "'F','DD0002','','','','N','N'\n";

    private final Lab lab = new Lab();
    private final AtomicReference<String> deviceList = new AtomicReference<>("{\"errormsg\": \"busy\"}");

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void nothingIsPublishedBeforeTheFirstListAndTwoBridgesGiveEachFixOnce() throws Exception {
        ServerSocket upstream = lab.own(new ServerSocket(Lab.freePort(), 5, InetAddress.getLoopbackAddress()));
        upstream.setSoTimeout((int) Lab.PATIENCE.toMillis());
        String upstreams = "aprs.upstream=127.0.0.1:" + Lab.freePort() + ",localhost:" + upstream.getLocalPort();
        Core core = lab.start("standalone", upstreams, "devices.source=" + serveDeviceList(), "devices.refresh=1s");
        Socket first = accept(upstream);
        Core second = lab.start("ingest-aprs", upstreams, "data.dir=" + core.dataFolder());
        Socket other = accept(upstream);
        Subscriber feed = lab.own(new Subscriber(core.mqttPort(), "glidernet"));
        long time = Fixes.now();
        String lines = line("DD0002", time) + line("DD0001", time);

        other.getOutputStream().write(lines.getBytes(UTF_8));
        first.getOutputStream()
                .write((lines + "FLRDD0001>X,qAS,RX1:/25\r\n"
                                + line("DD0003", time).strip())
                        .getBytes(UTF_8));
        first.close();
        await().until(() -> core.records(Topics.RAW).size() == 5
                && core.metric("ogn_device_refreshes_total{result=\"failed\"}") > 1);
        assertThat(core.get("/ready").body()).contains("the first device list");
        assertThat(core.records(Topics.FEED)).isEmpty();
        assertThat(second.log()).contains("NO DEVICE LIST");

        deviceList.set(OPT_OUT);
        feed.awaitFrom(Fixes.flarm(0xDD0001), 1);
        deviceList.set("<html>Down for repairs</html>");
        await().until(() -> core.log().contains("web page"));
        accept(upstream).getOutputStream().write((line("DD0002", time + 1) + line("DD0001", time + 1)).getBytes(UTF_8));

        feed.awaitFrom(Fixes.flarm(0xDD0001), 2);
        await().until(() -> core.metric("ogn_messages_withheld_total") == 2
                && core.records(Topics.REJECTED).size() == 1);
        assertThat(feed.identities()).containsExactly("flarm:DD0001@" + time, "flarm:DD0001@" + (time + 1));
        assertThat(lab.tool(core, "rejected", "--station", "RX1").succeeded())
                .contains("bad-aprs: time is \"25\"", "in: FLRDD0001>X,qAS,RX1:/25");
    }

    private String serveDeviceList() throws IOException {
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), Lab.freePort()), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write(deviceList.get().getBytes(UTF_8));
            }
        });
        server.start();
        lab.own(() -> server.stop(0));
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/download";
    }

    private Socket accept(ServerSocket upstream) throws IOException {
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
