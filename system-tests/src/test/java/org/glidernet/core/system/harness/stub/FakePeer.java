package org.glidernet.core.system.harness.stub;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.glidernet.core.schemas.AircraftPosition;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.CoreStatus;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;

/** Another Core's TCP port, as far as {@code sink-peer} can tell. It takes one link, and keeps all that it is sent. */
public final class FakePeer implements AutoCloseable {
    private final ServerSocket listener;
    private final Queue<Message> messages = new ConcurrentLinkedQueue<>();
    private final ExecutorService reader = Executors.newSingleThreadExecutor();

    public FakePeer(String name, int port) throws IOException {
        listener = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
        reader.submit(() -> {
            try (Socket link = listener.accept()) {
                DataInputStream in = new DataInputStream(link.getInputStream());
                messages.add(MessageCodec.decode(in.readNBytes(in.readUnsignedShort())));
                link.getOutputStream()
                        .write(MessageCodec.frame(
                                Message.local(new Body.LoginResponse(new ObjectId.Core(name), Body.Access.GRANTED))));
                while (!listener.isClosed()) {
                    messages.add(MessageCodec.decode(in.readNBytes(in.readUnsignedShort())));
                }
            }
            return null;
        });
    }

    public List<Message> fixes() {
        return messages.stream()
                .filter(message -> message.body() instanceof AircraftPosition)
                .toList();
    }

    public long statuses() {
        return messages.stream()
                .filter(message -> message.body() instanceof CoreStatus)
                .count();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        reader.shutdownNow();
    }
}
