package org.glidernet.core.serve.aprs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.util.ByteProcessor;
import java.util.List;

/**
 * Splits a stream into lines, with one character for each byte. A line may end in CR, LF or both, and empty lines are
 * skipped. A line with no end is never passed on.
 */
final class LineDecoder extends ByteToMessageDecoder {
    /** A login with a long filter is the longest line that is of any use. */
    static final int LONGEST = 8_192;

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        int end = in.forEachByte(in.readerIndex(), Math.min(in.readableBytes(), LONGEST + 1), ByteProcessor.FIND_CRLF);
        if (end >= 0) {
            int length = end - in.readerIndex();
            if (length > 0) {
                out.add(in.toString(in.readerIndex(), length, ISO_8859_1));
            }
            in.skipBytes(length + 1);
        } else if (in.readableBytes() > LONGEST) {
            in.skipBytes(in.readableBytes());
            throw new TooLongFrameException();
        }
    }
}
