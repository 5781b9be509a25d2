package org.glidernet.core.runtime.fanout;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.Counter;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.glidernet.core.runtime.telemetry.Meters;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FanoutTest {
    private final Meters meters = new Meters();
    private final Counter cutOff = meters.limitReached("slow-reader");
    private final Fanout<Text> fanout = new Fanout<>(meters.aprsLinesOut("readers"), cutOff);
    private final List<EmbeddedChannel> channels = new ArrayList<>();

    private record Text(String text, long key, long origin) implements EncodedMessage {
        @Override
        public int stream() {
            return text.startsWith("1") ? 1 : 0;
        }

        @Override
        public byte[] bytes() {
            return text.getBytes(UTF_8);
        }

        @Override
        public void keys(int families, LongConsumer keys) {
            keys.accept(key);
            keys.accept(-key);
        }
    }

    /** A reader whose socket takes nothing while it is stalled. */
    private final class Reader extends ChannelOutboundHandlerAdapter {
        final EmbeddedChannel channel = new EmbeddedChannel(this);
        final Outlet<Text> outlet = fanout.open(channel);
        boolean stalled;

        Reader() {
            channel.freezeTime();
            channels.add(channel);
        }

        @Override
        public void flush(ChannelHandlerContext context) {
            if (!stalled) {
                context.flush();
            }
        }

        List<String> writes() {
            return Stream.generate(channel::<ByteBuf>readOutbound)
                    .takeWhile(Objects::nonNull)
                    .map(bytes -> {
                        String text = bytes.toString(UTF_8);
                        bytes.release();
                        return text;
                    })
                    .toList();
        }
    }

    private Reader readerOfAll(long origin, boolean stalled) {
        Reader reader = new Reader();
        reader.outlet.receiveAllBut(origin);
        reader.stalled = stalled;
        return reader;
    }

    private void publish(Text... items) {
        fanout.publish(List.of(items));
        channels.forEach(EmbeddedChannel::runPendingTasks);
    }

    @AfterEach
    void release() {
        channels.forEach(EmbeddedChannel::finishAndReleaseAll);
    }

    @Test
    void aBatchIsOneWriteAndLeavesOutWhatTheReaderSentIn() {
        Reader other = readerOfAll(5, false);
        Reader sender = readerOfAll(7, false);

        publish(new Text("a", 1, 0), new Text("b", 1, 7), new Text("c", 1, 9));

        assertThat(other.writes()).containsExactly("abc");
        assertThat(sender.writes()).containsExactly("ac");
        assertThat(meters.aprsLinesOut("readers").count()).isEqualTo(5);
    }

    @Test
    void aReaderIsAskedOnceAboutEachItemWithOneOfItsKeysAndAboutNoOther() {
        Reader reader = new Reader();
        List<String> asked = new ArrayList<>();
        reader.outlet.receive(item -> asked.add(item.text()) && !item.text().equals("no"));
        LongStream.of(1, -1, 3, 3, 4).forEach(reader.outlet::list);
        LongStream.of(3, 4).forEach(reader.outlet::unlist);

        publish(
                new Text("a", 1, 0),
                new Text("b", 2, 0),
                new Text("no", 1, 0),
                new Text("c", 3, 0),
                new Text("d", 4, 0));
        reader.channel.close();
        publish(new Text("e", 1, 0));

        assertThat(asked).containsExactly("a", "no", "c");
        assertThat(reader.writes()).containsExactly("ac");
    }

    @Test
    void aStalledReaderIsCutOffAtItsLimitAndCostsAnotherNothing() {
        Reader stalled = readerOfAll(1, true);
        Reader sound = readerOfAll(2, false);
        Text megabyte = new Text("x".repeat(1 << 20), 1, 0);

        IntStream.range(0, 8).forEach(i -> publish(megabyte));
        assertThat(stalled.channel.isOpen()).isTrue();
        publish(megabyte);

        assertThat(stalled.channel.isOpen()).isFalse();
        assertThat(sound.writes()).hasSize(9);
        assertThat(cutOff.count()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aReaderIsCutOffIfItStaysBehindButNotIfItCatchesUp(boolean catchesUp) {
        Reader reader = readerOfAll(1, true);
        Text burst = new Text("x".repeat(100_000), 1, 0);
        publish(burst);
        if (catchesUp) {
            reader.stalled = false;
            reader.channel.flush();
            reader.stalled = true;
        }

        reader.channel.advanceTimeBy(31, TimeUnit.SECONDS);
        publish(burst);

        assertThat(reader.channel.isOpen()).isEqualTo(catchesUp);
    }

    @Test
    void manyReadersThatAreEachWithinTheirLimitShareOneBudget() {
        Reader sound = readerOfAll(1, false);
        List<Reader> readers = Stream.generate(Reader::new).limit(16).toList();
        for (Reader reader : readers) {
            reader.stalled = true;
            reader.outlet.receive(item -> true);
            reader.outlet.list(1);
        }

        publish(new Text("x".repeat(3 << 20), 1, 0));
        assertThat(readers).allMatch(reader -> reader.channel.isOpen());

        publish(new Text("x".repeat(2 << 20), 1, 0));
        assertThat(readers).anyMatch(reader -> !reader.channel.isOpen());
        assertThat(sound.writes()).hasSize(2);
        assertThat(sound.channel.isOpen()).isTrue();
    }

    @Test
    void aReaderOfSomeStreamsGetsOnlyThoseAndOnlyWhileItWantsThem() {
        Reader reader = new Reader();
        reader.outlet.receiveAll(1, true);

        publish(new Text("a", 1, 0), new Text("1b", 1, 0), new Text("1c", 1, 0));
        reader.outlet.receiveAll(1, false);
        publish(new Text("1d", 1, 0));

        assertThat(reader.writes()).containsExactly("1b1c");
    }

    @Test
    void aStalledReaderThatIsSentNothingMoreStillGivesUpItsBacklog() {
        Reader reader = readerOfAll(1, true);
        publish(new Text("x".repeat(100_000), 1, 0));
        reader.outlet.receiveAll(0, false);

        reader.channel.advanceTimeBy(31, TimeUnit.SECONDS);
        publish(new Text("y", 1, 0));

        assertThat(reader.channel.isOpen()).isFalse();
    }
}
