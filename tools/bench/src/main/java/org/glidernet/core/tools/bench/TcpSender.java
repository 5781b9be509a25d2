package org.glidernet.core.tools.bench;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.glidernet.core.schemas.Body;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.StationPosition;

/** A thousand logged-in stations, written to from one thread. */
final class TcpSender implements Sender, AutoCloseable {
    private final Traffic traffic;
    private final List<SocketChannel> links = new ArrayList<>();
    private final ByteBuffer own = ByteBuffer.allocateDirect(1 << 17);
    private final ByteBuffer copies = ByteBuffer.allocateDirect(1 << 17);

    TcpSender(Traffic traffic, int port) throws IOException {
        this.traffic = traffic;
        for (int i = 0; i < Traffic.STATIONS; i++) {
            SocketChannel link = logIn(port, Traffic.station(i));
            links.add(link);
            link.write(ByteBuffer.wrap(MessageCodec.frame(Message.from(
                    Traffic.station(i), new StationPosition(Instant.now().getEpochSecond(), Traffic.site(i), 1_000)))));
        }
    }

    static SocketChannel logIn(int port, ObjectId station) throws IOException {
        SocketChannel link = Testbed.connect(port);
        link.write(ByteBuffer.wrap(MessageCodec.frame(Message.local(new Body.LoginRequest(station)))));
        DataInputStream in = new DataInputStream(link.socket().getInputStream());
        if (!(MessageCodec.decode(in.readNBytes(in.readUnsignedShort())).body() instanceof Body.LoginResponse answer
                && answer.access() == Body.Access.GRANTED)) {
            throw new IOException("the login of " + station.key() + " was refused");
        }
        return link;
    }

    /** A station's fixes that are due together go in one write. */
    @Override
    public void send(long firstFix, int count) throws IOException {
        for (long fix = firstFix; fix < firstFix + count; fix++) {
            int station = traffic.stationOf(fix);
            frame(own, traffic.payload(fix, 0));
            if (Traffic.hasCopy(fix)) {
                frame(copies, traffic.payload(fix, 1));
            }
            if (fix == firstFix + count - 1 || traffic.stationOf(fix + 1) != station) {
                flush(own, station);
                flush(copies, (station + 1) % Traffic.STATIONS);
            }
        }
    }

    private static void frame(ByteBuffer buffer, byte[] payload) {
        buffer.putShort((short) payload.length).put(payload);
    }

    private void flush(ByteBuffer buffer, int station) throws IOException {
        for (buffer.flip(); buffer.hasRemaining(); ) {
            links.get(station).write(buffer);
        }
        buffer.clear();
    }

    @Override
    public long messagesFor(long fixes) {
        return Traffic.messagesFor(fixes);
    }

    @Override
    public void close() throws IOException {
        for (SocketChannel link : links) {
            link.close();
        }
    }
}
