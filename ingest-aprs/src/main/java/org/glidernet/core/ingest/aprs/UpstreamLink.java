package org.glidernet.core.ingest.aprs;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.handler.codec.TooLongFrameException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.AprsParser;
import org.glidernet.core.domain.text.Durations;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.lifecycle.Causes;
import org.glidernet.core.runtime.net.ReadThrottle;
import org.glidernet.core.schemas.Printable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One connection to an APRS-IS server. It runs on the channel's event loop. */
final class UpstreamLink extends SimpleChannelInboundHandler<ByteBuf> {
    static final Duration TICK = Duration.ofSeconds(20);

    private static final Logger LOG = LoggerFactory.getLogger(UpstreamLink.class);
    // The server sends a line at least every 20 s, so this many ticks without one mean that the connection is dead.
    private static final int SILENT_TICKS = 3;

    private static final Pattern LOGIN_ANSWER = Pattern.compile("# logresp \\S+ (un)?verified\\b(?:, server (\\S+))?");

    /**
     * What the service gives each of its connections.
     *
     * @param ownServer this Core's name in the lines that it passes up, or null if the login is read-only
     */
    record Shared(
            String loginLine, AprsRecords records, @Nullable String ownServer) {}

    private final Shared shared;
    private final Runnable onFirstLine;
    private final ReadThrottle throttle;
    private @Nullable Future<?> timer;
    private boolean heard;
    private int silentTicks;
    private @Nullable String upstreamName;
    private volatile @Nullable Channel verified;
    private volatile boolean unverified;
    private volatile boolean working;
    private volatile String ending = "the server closed the link";

    UpstreamLink(Shared shared, Runnable onFirstLine) {
        this.shared = shared;
        this.onFirstLine = onFirstLine;
        this.throttle = ReadThrottle.withNoRateLimit(shared.records().sink());
    }

    /**
     * Adds the handlers to the channel. The decoder passes on only complete lines, so a line that was cut short by a
     * dropped connection is never parsed.
     */
    void attach(Channel channel) {
        channel.pipeline().addLast(new LineBasedFrameDecoder(AprsParser.MAX_LINE_LENGTH, true, false), this);
    }

    /** The connection while the server takes uploads on it, and otherwise null. Any thread may ask. */
    @Nullable
    Channel verifiedChannel() {
        return verified;
    }

    /** Whether the server has answered that the login may only read. Any thread may ask. */
    boolean isUnverified() {
        return unverified;
    }

    /** Why the link ended. Any thread may ask. */
    String ending() {
        return ending;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        send(context, shared.loginLine());
        timer = context.executor()
                .scheduleAtFixedRate(() -> tick(context), TICK.toMillis(), TICK.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void tick(ChannelHandlerContext context) {
        silentTicks = heard || throttle.isPaused() ? 0 : silentTicks + 1;
        heard = false;
        if (silentTicks >= SILENT_TICKS) {
            ending = "the server was silent for " + Durations.format(TICK.multipliedBy(SILENT_TICKS));
            context.close();
        } else if (context.channel().isWritable()) {
            send(context, "# keep-alive");
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf frame) {
        heard = true;
        byte[] bytes = ByteBufUtil.getBytes(frame);
        String line = AprsParser.textOf(bytes);
        boolean data = !line.isEmpty() && !line.startsWith("#");
        if (line.startsWith("# logresp")) {
            readLoginAnswer(line, context.channel());
        }
        if (!working && (data || line.startsWith("# logresp"))) {
            working = true;
            onFirstLine.run();
        } else if (!working && line.startsWith("# ") && !line.startsWith("# aprsc")) {
            ending = "the server said " + Printable.quoted(line);
        }
        if (working) {
            ending = "the server closed the link";
        }
        if (data) {
            AprsLine parsed = AprsLine.parse(bytes);
            if (parsed == null || !isOwnBeacon(parsed)) {
                shared.records().bridged(bytes, parsed == null || parsed.isGlued() ? null : parsed);
            }
            throttle.afterMessage(context.channel());
        }
    }

    private void readLoginAnswer(String line, Channel channel) {
        Matcher answer = LOGIN_ANSWER.matcher(line);
        if (answer.lookingAt()) {
            unverified = answer.group(1) != null;
            verified = unverified ? null : channel;
            upstreamName = answer.group(2);
        }
    }

    /**
     * Whether it is a station's line that has come back. The dedupe would miss it if the station's name was shortened
     * for APRS.
     */
    private boolean isOwnBeacon(AprsLine line) {
        String own = shared.ownServer();
        return own != null && "qAC".equals(line.qConstruct()) && own.equals(line.entry()) && !own.equals(upstreamName);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof TooLongFrameException) {
            shared.records().overlong();
            throttle.afterMessage(context.channel());
        } else {
            if (Causes.isUnexpected(cause)) {
                LOG.error("closed the link to the APRS server", cause);
            }
            ending = Causes.describe(cause);
            context.close();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        verified = null;
        if (timer != null) {
            timer.cancel(false);
        }
    }

    private static void send(ChannelHandlerContext context, String line) {
        context.writeAndFlush(Unpooled.copiedBuffer(line + "\r\n", US_ASCII));
    }
}
