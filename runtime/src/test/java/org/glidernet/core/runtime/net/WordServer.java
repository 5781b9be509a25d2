package org.glidernet.core.runtime.net;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.glidernet.core.runtime.clients.Roster;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.kafka.RecordingSink;
import org.glidernet.core.runtime.telemetry.Meters;

/**
 * The least protocol that uses the whole set-up. A client's first line is "reader", "sender NAME" or "gateway NAME",
 * and its further lines are kept. There are two places, and a client may be silent for a minute.
 */
final class WordServer {
    private static final Protocol PROTOCOL =
            new Protocol("a test link", "PROXY header", Duration.ofSeconds(10), Set.of(Limit.KAFKA_BACKLOG));

    final Meters meters = new Meters();
    final RecordingSink sink = new RecordingSink();
    final Roster roster = new Roster(Clock.systemUTC());
    final Quota quota = new Quota(() -> 2);
    final List<String> heard = new CopyOnWriteArrayList<>();
    final Settings settings;
    final Clients<WordConnection> clients;
    private final Acceptor acceptor;

    WordServer(Map<String, String> values) {
        settings = Settings.of(values);
        acceptor = new Acceptor(PROTOCOL, plain -> null, settings, meters);
        clients = new Clients<>(settings, roster, meters);
    }

    void accept(Channel channel, InetAddress remote) {
        acceptor.accept(new WordConnection(channel), remote);
    }

    /** The address is only a label: nothing is sent anywhere. */
    Client connectFrom(String address) {
        Client client = new Client(new EmbeddedChannel());
        client.channel.freezeTime();
        accept(client.channel, NetUtil.createInetAddressFromIpAddressString(address));
        return client;
    }

    Client connect(String... lines) {
        return connectFrom("127.0.0.1").send(lines);
    }

    double reached(Limit limit) {
        return limit.counter(meters).count();
    }

    record Client(EmbeddedChannel channel) {
        Client send(String... lines) {
            if (lines.length > 0) {
                channel.writeInbound(Unpooled.copiedBuffer(String.join("\r\n", lines) + "\r\n", US_ASCII));
            }
            return this;
        }

        /** What it has been sent since it was last asked. */
        List<String> answers() {
            channel.runPendingTasks();
            return Stream.generate(channel::<ByteBuf>readOutbound)
                    .takeWhile(Objects::nonNull)
                    .map(bytes -> bytes.toString(US_ASCII).strip())
                    .toList();
        }

        boolean isOpen() {
            channel.runPendingTasks();
            return channel.isOpen();
        }

        boolean isOpenAfter(int seconds) {
            for (int i = 0; i < seconds && isOpen(); i++) {
                channel.advanceTimeBy(1, TimeUnit.SECONDS);
            }
            return isOpen();
        }

        boolean isPaused() {
            return !channel.config().isAutoRead();
        }
    }

    final class WordConnection extends Connection<ByteBuf> {
        private boolean admitted;
        private String name;

        WordConnection(Channel channel) {
            super(channel, acceptor);
        }

        @Override
        protected void setUp(ChannelPipeline handlers) {
            handlers.addLast(new LineBasedFrameDecoder(100));
        }

        @Override
        protected void greet() {
            say("hello " + address().getHostAddress());
        }

        @Override
        protected void read(ByteBuf bytes) {
            String line = bytes.toString(US_ASCII);
            if (admitted) {
                heard.add(line);
                noteHeard();
                afterMessage(line.length());
            } else {
                logIn(line.split(" "));
            }
        }

        private void logIn(String[] words) {
            name = words[words.length - 1];
            if (words[0].equals("reader")) {
                admitted = clients.admit(this, quota);
            } else if (turnAwayIfOverflowing(sink)) {
                return;
            } else if (words[0].equals("sender")) {
                admitted = clients.admitAs(words[1], this, quota);
                sendsTo(sink);
            } else {
                clients.admitEvenIfFull(words[1], this, quota);
                admitted = true;
                sendsTo(sink);
                liftRateLimit();
            }
            if (admitted) {
                watchSilence(Duration.ofMinutes(1), this::isPaused, this::close);
                say("in");
            } else {
                close();
            }
        }

        @Override
        protected boolean isStillAllowed() {
            return !clients.isBlocked(name, address()) && !clients.isDenied(name, address());
        }

        @Override
        protected org.glidernet.core.runtime.clients.Client describe(Instant since) {
            return null;
        }

        @Override
        protected void refuseOver(Limit limit) {
            say(limit.label());
            close();
        }

        @Override
        protected void beforeEnd(Ending why) {
            say(why.name());
        }

        private void say(String text) {
            channel().writeAndFlush(Unpooled.copiedBuffer(text + "\n", US_ASCII));
        }
    }
}
