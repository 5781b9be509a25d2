package org.glidernet.core.ingest.mqtt;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicBoolean;
import org.glidernet.core.ingest.mqtt.PacketSplitter.Delivery;
import org.glidernet.core.runtime.kafka.RawSink;
import org.glidernet.core.runtime.net.ReadThrottle;

/**
 * Hands one connection's messages to the {@link Inbox}. It acknowledges them in the order in which they arrived, as
 * MQTT requires, even if Kafka stores them in another order.
 */
final class Deliveries extends SimpleChannelInboundHandler<Delivery> {
    private record Receipt(int packetId, AtomicBoolean stored) {}

    private final Inbox inbox;
    private final RawSink sink;
    private final ReadThrottle throttle;
    // Only the event loop uses it. Its size is bounded by the Receive Maximum that BrokerLink sends when it logs in.
    private final Deque<Receipt> unacknowledged = new ArrayDeque<>();
    private final AtomicBoolean flushIsComing = new AtomicBoolean();
    // The broker's window can be smaller than the one that we ask for. This is all that is known to fit in it.
    private int mostUnacknowledged;

    Deliveries(Inbox inbox, RawSink sink) {
        this.inbox = inbox;
        this.sink = sink;
        this.throttle = ReadThrottle.withNoRateLimit(sink);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Delivery delivery) {
        Receipt receipt = new Receipt(delivery.packetId(), new AtomicBoolean());
        if (delivery.qos() == 1) {
            unacknowledged.add(receipt);
        }
        inbox.accept(delivery.topic(), delivery.payload(), () -> {
            receipt.stored().set(true);
            if (context.channel().isOpen() && flushIsComing.compareAndSet(false, true)) {
                context.executor().execute(() -> acknowledgeStored(context));
            }
        });
        if (delivery.qos() == 1 && unacknowledged.size() >= mostUnacknowledged) {
            mostUnacknowledged = unacknowledged.size();
            sink.hurry();
        }
        // Receive Maximum does not apply to QoS 0 messages, so reading must also pause while Kafka is behind.
        throttle.afterMessage(context.channel());
    }

    private void acknowledgeStored(ChannelHandlerContext context) {
        flushIsComing.set(false);
        while (!unacknowledged.isEmpty() && unacknowledged.getFirst().stored().get()) {
            context.write(MqttMessageBuilders.pubAck()
                    .packetId(unacknowledged.removeFirst().packetId())
                    .build());
        }
        context.flush();
    }
}
