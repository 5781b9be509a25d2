package org.glidernet.core.runtime.net;

import static java.util.Objects.requireNonNullElse;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.function.Consumer;

/** Takes the client's address from a load balancer's PROXY header, version 1 or 2. */
final class ProxyHeader extends SimpleChannelInboundHandler<HAProxyMessage> {
    private static final int LARGEST_EXTENSIONS_BYTES = 1_024;

    private final InetAddress balancer;
    private final Consumer<InetAddress> onAddress;

    /** Makes the connection expect the header before anything else. */
    static void addTo(Channel channel, InetAddress balancer, Consumer<InetAddress> onAddress) {
        channel.pipeline()
                .addLast(new HAProxyMessageDecoder(LARGEST_EXTENSIONS_BYTES), new ProxyHeader(balancer, onAddress));
    }

    private ProxyHeader(InetAddress balancer, Consumer<InetAddress> onAddress) {
        this.balancer = balancer;
        this.onAddress = onAddress;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HAProxyMessage header) {
        // The balancer's own health checks name no client.
        InetAddress client = header.sourceAddress() == null
                ? null
                : NetUtil.createInetAddressFromIpAddressString(header.sourceAddress());
        onAddress.accept(requireNonNullElse(client, balancer));
        context.pipeline().remove(this);
    }
}
