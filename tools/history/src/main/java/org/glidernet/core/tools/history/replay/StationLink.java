package org.glidernet.core.tools.history.replay;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.glidernet.core.domain.message.Messages;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;

/**
 * One station's login at a Core. TCP carries no acknowledgements, but a Core answers our end of the connection
 * with its own once it has read everything.
 */
final class StationLink implements Closeable {
    private static final int LOGIN_TIMEOUT_MS = 10_000;
    // A Core sends a keep-alive every 20 s, also while it holds us back.
    private static final int SILENCE_TIMEOUT_MS = 65_000;

    private final Socket socket;
    private final DataInputStream in;

    StationLink(HostPort core, ObjectId.Station station) throws IOException {
        socket = connect(core);
        try {
            in = new DataInputStream(socket.getInputStream());
            write(MessageCodec.frame(Message.local(new Body.LoginRequest(station))));
            Message answer = Messages.tryDecode(in.readNBytes(in.readUnsignedShort()));
            if (answer == null || !(answer.body() instanceof Body.LoginResponse response)) {
                throw CommandException.failed(core + " is not a Core's TCP port");
            } else if (response.access() == Body.Access.DENIED) {
                throw CommandException.failed("the Core at " + core + " denies the login of " + station.key());
            } else if (response.access() != Body.Access.GRANTED) {
                throw new FullException();
            }
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    /** The Core takes no further login now. */
    static final class FullException extends IOException {
        private static final long serialVersionUID = 1L;

        FullException() {
            super("it is full");
        }
    }

    static Socket connect(HostPort core) throws IOException {
        Socket socket = SocketChannel.open().socket();
        try {
            socket.setSoTimeout(LOGIN_TIMEOUT_MS);
            socket.connect(new InetSocketAddress(core.host(), core.port()), LOGIN_TIMEOUT_MS);
            socket.setTcpNoDelay(true);
            return socket;
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    /** Blocks while the Core is not reading. */
    void write(byte[] frames) throws IOException {
        socket.getOutputStream().write(frames);
    }

    /** Tells the Core that nothing follows. It fails if the Core has ended first, since that confirms nothing. */
    void end() throws IOException {
        SocketChannel channel = socket.getChannel();
        channel.configureBlocking(false);
        ByteBuffer keepAlives = ByteBuffer.allocate(256);
        for (int read = 1; read != 0; keepAlives.clear()) {
            read = channel.read(keepAlives);
            if (read < 0) {
                throw new EOFException("it closed the connection");
            }
        }
        channel.configureBlocking(true);
        socket.shutdownOutput();
    }

    /** Returns once the Core has read everything. */
    void awaitEnd() throws IOException {
        socket.setSoTimeout(SILENCE_TIMEOUT_MS);
        in.transferTo(OutputStream.nullOutputStream());
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
