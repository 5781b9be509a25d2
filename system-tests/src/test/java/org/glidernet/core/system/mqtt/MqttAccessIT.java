package org.glidernet.core.system.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.glidernet.core.system.harness.data.Fixes.fix;
import static org.glidernet.core.system.harness.data.Fixes.flarm;
import static org.glidernet.core.system.harness.data.Fixes.now;

import com.hivemq.client.mqtt.mqtt5.Mqtt5BlockingClient;
import com.hivemq.client.mqtt.mqtt5.Mqtt5Client;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.system.harness.client.Subscriber;
import org.glidernet.core.system.harness.process.Core;
import org.glidernet.core.system.harness.process.Lab;
import org.glidernet.core.system.harness.process.SharedCore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Who may do what on the embedded broker. */
@ExtendWith(SharedCore.class)
class MqttAccessIT {
    private final Core core = SharedCore.get();

    @AutoClose
    private final Lab lab = new Lab();

    private final Subscriber feed = lab.own(new Subscriber(core.mqttPort(), "glidernet"));

    @Test
    void mqttLetsEachUserDoOnlyItsPart() {
        for (String user : List.of("ogn", "ogn-core", "LIDH")) {
            assertThatThrownBy(() -> Subscriber.connect(core.mqttPort(), user, "wrong"))
                    .hasMessageContaining("CONNECT failed");
        }
        assertThatThrownBy(() -> Mqtt5Client.builder()
                        .serverHost("127.0.0.1")
                        .serverPort(core.mqttPort())
                        .buildBlocking()
                        .connect())
                .hasMessageContaining("CONNECT failed");
        assertThatThrownBy(() -> Subscriber.connect(core.mqttPort(), "ogn", "glidernet", "Core1-ingest-mqtt"))
                .isInstanceOf(CompletionException.class);
        Mqtt5BlockingClient reader =
                Subscriber.connect(core.mqttPort(), "ogn", "glidernet").toBlocking();
        Mqtt5BlockingClient station =
                Subscriber.connect(core.mqttPort(), "Site.1", "dot").toBlocking();
        for (String filter : List.of("+/+", "ingest/#", "ingest/+", "$share/ogn-core/ingest/+", "glidernet::x")) {
            assertThatThrownBy(() -> reader.subscribeWith().topicFilter(filter).send())
                    .hasMessageContaining("SUBACK");
        }
        assertThatThrownBy(
                        () -> station.subscribeWith().topicFilter("glidernet").send())
                .hasMessageContaining("SUBACK");
        for (String topic : List.of("glidernet", "events", "ingest/ogn", "ingest/LIDH")) {
            assertThatThrownBy(() -> Subscriber.publish(reader, topic, fix(0xA00003, now())))
                    .hasMessageContaining("PUBACK");
            assertThatThrownBy(() -> Subscriber.publish(station, topic, fix(0xA00003, now())))
                    .hasMessageContaining("PUBACK");
        }
        reader.disconnect();
        leaveAWill(fix(0xA00003, now()));
        Subscriber.publish(station, "ingest/Site.1", fix(0xA00004, now()));
        station.disconnect();

        assertThat(feed.awaitFrom(flarm(0xA00004), 1).get(0).path()).containsExactly(new ObjectId.Station("Site.1"));
        assertThat(feed.from(flarm(0xA00003))).isEmpty();
        assertThat(core.log()).contains("refused an MQTT message of Site.1 for \"glidernet\"");
    }

    private void leaveAWill(Message forged) {
        Mqtt5BlockingClient client = Mqtt5Client.builder()
                .serverHost("127.0.0.1")
                .serverPort(core.mqttPort())
                .buildBlocking();
        client.connectWith()
                .simpleAuth()
                .username("ogn")
                .password("glidernet".getBytes(UTF_8))
                .applySimpleAuth()
                .willPublish()
                .topic("glidernet")
                .payload(MessageCodec.encode(forged))
                .applyWillPublish()
                .send();
        client.disconnectWith()
                .reasonCode(
                        com.hivemq.client.mqtt.mqtt5.message.disconnect.Mqtt5DisconnectReasonCode
                                .DISCONNECT_WITH_WILL_MESSAGE)
                .send();
    }
}
