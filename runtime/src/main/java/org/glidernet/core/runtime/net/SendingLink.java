package org.glidernet.core.runtime.net;

import io.netty.channel.Channel;

/** A connection whose client sends what goes to Kafka. Any thread may call these methods. */
public interface SendingLink {

    Channel channel();

    /** Ends the connection with a {@link GracefulClose}. */
    void end();

    boolean isWaitingForKafka();
}
