package org.glidernet.core.schemas;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** One logged-in TCP connection to a Core. One thread reads; any may write. */
final class ClientLink implements Closeable {
    private static final int LOGIN_TIMEOUT_MS = 10_000;
    // The Core sends a keep-alive every 20 s, so three missed ones mean that it is gone.
    private static final int SILENCE_TIMEOUT_MS = 65_000;
    private static final byte[] KEEP_ALIVE = MessageCodec.frame(Message.KEEP_ALIVE);

    private final Socket socket;
    private final DataInputStream in;
    private final ReentrantLock writing = new ReentrantLock();

    private ClientLink(Socket socket) throws IOException {
        this.socket = socket;
        this.in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), 256));
    }

    static ClientLink open(String host, int port, ObjectId login) throws IOException {
        Socket socket = new Socket();
        try {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(LOGIN_TIMEOUT_MS);
            socket.connect(new InetSocketAddress(host, port), LOGIN_TIMEOUT_MS);
            ClientLink link = new ClientLink(socket);
            link.logIn(login);
            socket.setSoTimeout(SILENCE_TIMEOUT_MS);
            return link;
        } catch (IOException | RuntimeException e) {
            socket.close();
            throw e;
        }
    }

    private void logIn(ObjectId login) throws IOException {
        write(MessageCodec.frame(Message.local(new Body.LoginRequest(login))));
        Body answer;
        try {
            answer = MessageCodec.decode(readFrame()).body();
        } catch (EOFException | InvalidMessageException e) {
            throw new IOException("the server sent no OGN Core login response", e);
        }
        if (!(answer instanceof Body.LoginResponse response)) {
            throw new IOException("the server's first message is not a login response");
        }
        if (response.access() != Body.Access.GRANTED) {
            throw new LoginRefusedException(login, response.access());
        }
    }

    void write(byte[] frames) throws IOException {
        writing.lock();
        try {
            socket.getOutputStream().write(frames);
        } finally {
            writing.unlock();
        }
    }

    /** Answers each of the Core's keep-alives with one of ours, and returns when the link has ended. */
    void keepAlive() {
        try {
            while (true) {
                readFrame();
                // A writer that holds the lock is sending data, which keeps the link alive as well.
                if (writing.tryLock()) {
                    try {
                        write(KEEP_ALIVE);
                    } finally {
                        writing.unlock();
                    }
                }
            }
        } catch (EOFException e) {
            // A Core that stops reads on until we close, so let a write that has begun finish.
            finishWriting();
        } catch (IOException e) {
            close();
        }
    }

    /** Tells the Core that nothing more follows. It closes its side once it has read everything. */
    void finishWriting() {
        try {
            if (writing.tryLock(LOGIN_TIMEOUT_MS, TimeUnit.MILLISECONDS)) {
                try {
                    socket.shutdownOutput();
                } finally {
                    writing.unlock();
                }
            }
        } catch (IOException e) {
            close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private byte[] readFrame() throws IOException {
        byte[] frame = new byte[in.readUnsignedShort()];
        in.readFully(frame);
        return frame;
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            // The socket is released all the same.
        }
    }
}
