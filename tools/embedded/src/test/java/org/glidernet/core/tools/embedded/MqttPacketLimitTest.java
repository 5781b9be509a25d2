package org.glidernet.core.tools.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.mqtt.MqttProperties;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class MqttPacketLimitTest {
    private final List<Integer> acknowledged = new ArrayList<>();
    private final MqttPacketLimit limit = new MqttPacketLimit(acknowledged::add);
    private final EmbeddedChannel channel = new EmbeddedChannel(limit);

    @Test
    void aMessageOfOneByteTooManyIsLeftOutAndAcknowledgedIfItHasAnId() {
        limit.takeFrom(limitOf(150));

        // The type with the QoS, the length, the topic "a", and the id.
        assertThat(passes("30" + "9301" + "000161", 150)).isTrue();
        assertThat(passes("30" + "9401" + "000161", 151)).isFalse();
        assertThat(passes("32" + "9301" + "000161" + "0001", 150)).isTrue();
        assertThat(passes("32" + "9401" + "000161" + "0002", 151)).isFalse();
        assertThat(passes("34" + "9301" + "000161" + "0003", 150)).isTrue();
        assertThat(passes("34" + "9401" + "000161" + "ffff", 151)).isFalse();

        assertThat(acknowledged).containsExactly(2, 65_535);
    }

    @Test
    void theIdIsFoundBehindALengthOfAnySize() {
        limit.takeFrom(limitOf(20));

        passes("32" + "13" + "000161" + "0001", 21);
        passes("32" + "808001" + "000161" + "0002", 16_388);

        assertThat(acknowledged).containsExactly(1, 2);
    }

    @Test
    void anAnswerIsNeverLeftOut() {
        limit.takeFrom(limitOf(20));

        assertThat(passes("90" + "13" + "0001", 21)).isTrue();
    }

    @Test
    void theHighestLimitIsNotTakenForANegativeOne() {
        limit.takeFrom(limitOf(0xffff_ffff));

        assertThat(passes("30" + "9401" + "000161", 151)).isTrue();
    }

    @Test
    void artemisSeesNeitherTheLimitNorTheWishForAliasesThatComesWithIt() {
        MqttProperties asked = new MqttProperties();
        asked.add(new MqttProperties.IntegerProperty(MqttProperties.TOPIC_ALIAS_MAXIMUM, 10));
        asked.add(new MqttProperties.IntegerProperty(MqttProperties.RECEIVE_MAXIMUM, 1));
        assertThat(limit.takeFrom(asked).listAll()).hasSize(2);

        asked.add(new MqttProperties.IntegerProperty(MqttProperties.MAXIMUM_PACKET_SIZE, 150));

        assertThat(limit.takeFrom(asked).listAll())
                .map(property -> property.propertyId())
                .containsExactly(MqttProperties.RECEIVE_MAXIMUM);
    }

    private static MqttProperties limitOf(int bytes) {
        MqttProperties properties = new MqttProperties();
        properties.add(new MqttProperties.IntegerProperty(MqttProperties.MAXIMUM_PACKET_SIZE, bytes));
        return properties;
    }

    /** Whether a packet with that start and size is sent. */
    private boolean passes(String startInHex, int bytes) {
        ByteBuf packet = Unpooled.buffer().writeBytes(HexFormat.of().parseHex(startInHex));
        channel.writeOutbound(packet.writeZero(bytes - packet.readableBytes()));
        boolean sent = channel.releaseOutbound();
        assertThat(packet.refCnt()).isZero();
        return sent;
    }
}
