package org.glidernet.core.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.glidernet.core.schemas.ObjectId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Deployments that share no Kafka. */
class PeeringIT {
    private final Lab lab = new Lab();

    @AfterEach
    void stop() throws Exception {
        lab.close();
    }

    @Test
    void inAFullMeshEachFixIsOnEachFeedOnceAlsoAcrossACutLink() throws Exception {
        List<Integer> ports = Stream.generate(Lab::freePort).limit(4).toList();
        // A's two links are cut together, so that nothing gets round the cut.
        Relay toB = lab.own(new Relay(ports.get(1)));
        Relay toC = lab.own(new Relay(ports.get(2)));
        List<Core> cores = List.of(
                start(
                        "A",
                        ports.get(0),
                        "B@127.0.0.1:" + toB.port() + ",C@127.0.0.1:" + toC.port() + ",Gone@127.0.0.1:" + ports.get(3)),
                start("B", ports.get(1), "A@127.0.0.1:" + ports.get(0) + ",C@127.0.0.1:" + ports.get(2)),
                start("C", ports.get(2), "A@127.0.0.1:" + ports.get(0) + ",B@127.0.0.1:" + ports.get(1)));
        List<Subscriber> feeds = cores.stream()
                .map(core -> lab.own(new Subscriber(core.ready().mqttPort(), "glidernet")))
                .toList();
        Load atA = lab.own(new Load(cores.get(0), "EPKA", 0xA00000));
        Load atB = lab.own(new Load(cores.get(1), "LIDH", 0xB00000));
        atA.runFor(Duration.ofSeconds(1));
        feeds.get(2).awaitAll(atA.sent());

        Relay.cutAndRestore(toB, toC);
        atA.runFor(Duration.ofSeconds(1));

        Set<String> sent = atA.finish();
        sent.addAll(atB.finish());
        for (int i = 0; i < cores.size(); i++) {
            feeds.get(i).awaitAll(sent);
            cores.get(i).awaitHistory(sent);
            assertThat(feeds.get(i).payloads()).hasSize(sent.size());
        }
        assertThat(feeds.get(2).from(Fixes.flarm(0xA00000)))
                .map(message -> message.path().stream().map(ObjectId::key).collect(Collectors.joining(" ")))
                .isSubsetOf("station:EPKA core:A", "station:EPKA core:A core:B");
        assertThat(cores.get(0).metric("ogn_messages_rejected_total"))
                .as("nothing comes back")
                .isZero();
        assertThat(lab.tool(cores.get(0), "status").succeeded())
                .containsPattern("A +core +up")
                .containsPattern("B +peer +up")
                .containsPattern("C +peer +up")
                .containsPattern("Gone +peer +down +never");
    }

    private Core start(String name, int port, String peers) throws IOException {
        return lab.start("standalone", "core.name=" + name, "tcp.port=" + port, "peers=" + peers, "status.interval=3s");
    }
}
