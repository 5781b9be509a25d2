package org.glidernet.core.ingest.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageIdVariableHeader;
import java.time.Clock;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.glidernet.core.runtime.kafka.RecordingSink;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationStatus;
import org.junit.jupiter.api.Test;

/** From the bytes that a broker sends to the records and the acknowledgements. */
class DeliveriesTest {
    private static final byte[] STATUS =
            MessageCodec.encode(Message.from(new ObjectId.Station("EPKA"), new StationStatus(1, "up")));
    private static final List<byte[]> ODD_PROPERTIES = Stream.of(
                    "08" + "0007" + "7265706c792f23", // the response topic reply/#
                    "08" + "0000", // an empty response topic
                    "01" + "07", // a payload format that does not exist
                    "03" + "0002" + "00ff", // a content type that is not UTF-8
                    "0b" + "00", // the subscription id 0
                    "7f")
            .map(HexFormat.of()::parseHex)
            .toList();

    private final RecordingSink sink = new RecordingSink();
    private final EmbeddedChannel channel = channelTo(sink);

    @Property(seed = "1", tries = 30)
    void noPropertyCostsAMessageHoweverTheBytesArrive(@ForAll @IntRange(min = 1, max = 60) int chunk) {
        RecordingSink own = new RecordingSink();
        EmbeddedChannel broker = channelTo(own);
        ByteBuf all = Unpooled.buffer();
        ODD_PROPERTIES.forEach(
                properties -> all.writeBytes(publish(1, properties, STATUS)).writeBytes(new byte[] {(byte) 0xd0, 0}));
        while (all.isReadable()) {
            broker.writeInbound(all.readBytes(Math.min(chunk, all.readableBytes())));
        }

        assertThat(own.records)
                .hasSameSizeAs(ODD_PROPERTIES)
                .allSatisfy(record -> assertThat(record.value()).isEqualTo(STATUS));
        assertThat(broker.inboundMessages())
                .map(ping -> ByteBufUtil.hexDump((ByteBuf) ping))
                .hasSameSizeAs(ODD_PROPERTIES)
                .containsOnly("d000");
    }

    @Test
    void aHugeOrEmptyMessageIsStoredForValidationToRefuse() {
        channel.writeInbound(
                publish(1, new byte[300_000], new byte[3_000_000]),
                publish(2, new byte[0], STATUS),
                publish(3, new byte[2], new byte[0]));

        assertThat(sink.records).map(record -> record.value().length).containsExactly(65_536, STATUS.length, 0);
    }

    @Test
    void acknowledgementsKeepTheOrderOfArrival() {
        channel.writeInbound(publish(7, new byte[0], STATUS), publish(8, new byte[0], STATUS));
        sink.confirmations.get(1).run();
        channel.runPendingTasks();
        assertThat(channel.outboundMessages()).isEmpty();

        sink.confirmations.get(0).run();
        channel.runPendingTasks();
        assertThat(channel.outboundMessages())
                .map(ack -> ((MqttMessageIdVariableHeader) ((MqttMessage) ack).variableHeader()).messageId())
                .containsExactly(7, 8);
    }

    @Test
    void whatFillsTheBrokersWindowDoesNotWaitForTheBeatWhateverCameAtQos0() {
        IntStream.of(1, 2, 3).forEach(id -> channel.writeInbound(publish(id, new byte[0], STATUS)));
        IntStream.range(0, 10).forEach(i -> channel.writeInbound(publishAtQos0()));
        sink.confirmations.forEach(Runnable::run);
        channel.runPendingTasks();

        IntStream.of(4, 5).forEach(id -> channel.writeInbound(publish(id, new byte[0], STATUS)));
        assertThat(sink.hurriedUpTo).isEqualTo(3);

        channel.writeInbound(publish(6, new byte[0], STATUS));
        assertThat(sink.hurriedUpTo).isEqualTo(16);
    }

    @Test
    void readingPausesWhileKafkaIsBehind() {
        sink.full = true;
        channel.writeInbound(publish(1, new byte[0], STATUS));

        assertThat(channel.config().isAutoRead()).isFalse();
    }

    private static EmbeddedChannel channelTo(RecordingSink sink) {
        return new EmbeddedChannel(
                new PacketSplitter(),
                new Deliveries(new Inbox(sink, new ObjectId.Core("Core1"), Clock.systemUTC()), sink));
    }

    /** At QoS 1, to ingest/EPKA. */
    private static ByteBuf publish(int packetId, byte[] properties, byte[] payload) {
        ByteBuf body = Unpooled.buffer()
                .writeShort(11)
                .writeBytes("ingest/EPKA".getBytes(UTF_8))
                .writeShort(packetId);
        writeLength(body, properties.length).writeBytes(properties).writeBytes(payload);
        return writeLength(Unpooled.buffer().writeByte(0x32), body.readableBytes())
                .writeBytes(body);
    }

    private static ByteBuf publishAtQos0() {
        return Unpooled.buffer()
                .writeByte(0x30)
                .writeByte(14 + STATUS.length)
                .writeShort(11)
                .writeBytes("ingest/EPKA".getBytes(UTF_8))
                .writeByte(0)
                .writeBytes(STATUS);
    }

    private static ByteBuf writeLength(ByteBuf out, int length) {
        return length < 0x80 ? out.writeByte(length) : writeLength(out.writeByte(length & 0x7f | 0x80), length >> 7);
    }
}
