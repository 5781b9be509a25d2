package org.glidernet.core.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.glidernet.core.runtime.mqtt.MqttTopics;

/** Just enough of MQTT 3.1.1 to measure a broker. A full client would use more CPU than the broker does. */
final class LeanMqtt implements AutoCloseable {
    private static final int CONNECT = 0x10;
    private static final int PUBLISH = 0x30;
    private static final int PUBACK = 0x40;
    private static final int SUBSCRIBE = 0x82;
    private static final byte[] TOPIC = MqttTopics.FEED.getBytes(UTF_8);

    private final SocketChannel link;
    private final Socket socket;
    private final DataInputStream in;
    private final DataOutputStream out;
    private final int qos;
    private final byte[] packet = new byte[1 << 17];
    private int packetId;

    LeanMqtt(int port, int qos) throws IOException {
        this.qos = qos;
        link = Testbed.connect(port);
        socket = link.socket();
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 1 << 16));
        in = new DataInputStream(new BufferedInputStream(new FlushBeforeRead(), 1 << 16));
        ByteArrayOutputStream connect = new ByteArrayOutputStream();
        DataOutputStream fields = new DataOutputStream(connect);
        fields.writeUTF("MQTT");
        // Level 4; user name, password and a clean session; no keep-alive.
        fields.writeInt(0x04c20000);
        for (String text :
                List.of("bench" + socket.getLocalPort(), MqttTopics.PUBLIC_USER, MqttTopics.PUBLIC_PASSWORD)) {
            fields.writeUTF(text);
        }
        head(CONNECT, connect.size());
        connect.writeTo(out);
        expectSuccess(2);
    }

    void subscribe() throws IOException {
        head(SUBSCRIBE, 5 + TOPIC.length);
        out.writeShort(1);
        out.writeUTF(MqttTopics.FEED);
        out.write(qos);
        expectSuccess(3);
        socket.setSoTimeout(0);
    }

    /** The connection, for {@link ManyReaders} to read. Nothing must have been published since {@link #subscribe}. */
    SocketChannel link() {
        return link;
    }

    /** For a subscriber at QoS 0. The length of a packet with a fix takes one or two bytes. */
    static ManyReaders.Framing framing(Traffic traffic) {
        return (bytes, fixes) -> {
            while (bytes.remaining() >= 3) {
                int start = bytes.position();
                int low = bytes.get(start + 1);
                int body = start + (low < 0 ? 3 : 2);
                int end = body + (low < 0 ? (low & 0x7f) | bytes.get(start + 2) << 7 : low);
                if (end > bytes.limit()) {
                    return;
                }
                long fix = traffic.numberOf(bytes, body + 2 + TOPIC.length);
                if (fix >= 0) {
                    fixes.accept(fix);
                }
                bytes.position(end);
            }
        };
    }

    void publish(Traffic traffic, long firstFix, int count) throws IOException {
        for (long fix = firstFix; fix < firstFix + count; fix++) {
            byte[] payload = traffic.payload(fix, 0);
            head(PUBLISH | qos << 1, 2 + TOPIC.length + 2 * qos + payload.length);
            out.writeShort(TOPIC.length);
            out.write(TOPIC);
            if (qos > 0) {
                packetId = packetId % 65_535 + 1;
                out.writeShort(packetId);
            }
            out.write(payload);
        }
        out.flush();
    }

    /** Reads and discards the broker's acknowledgements, which would otherwise fill a publisher's socket buffer. */
    void discardInput() throws IOException {
        socket.setSoTimeout(0);
        socket.getInputStream().transferTo(OutputStream.nullOutputStream());
    }

    /** Passes each message to {@code latencies}, until the socket is closed. */
    void readInto(OneReader latencies) throws IOException {
        while (true) {
            int kind = readPacket();
            if ((kind & 0xf0) == PUBLISH) {
                int idBytes = (kind & 6) == 0 ? 0 : 2;
                latencies.add(packet, 2 + TOPIC.length + idBytes);
                if (idBytes > 0) {
                    head(PUBACK, 2);
                    out.write(packet, 2 + TOPIC.length, 2);
                }
            }
        }
    }

    private void expectSuccess(int length) throws IOException {
        readPacket();
        if (packet[length - 1] != (length == 2 ? 0 : qos)) {
            throw new IOException("the MQTT broker refuses the benchmark's client");
        }
    }

    private int readPacket() throws IOException {
        int kind = in.readUnsignedByte();
        int length = 0;
        for (int shift = 0, part = 0x80; part >= 0x80; shift += 7) {
            part = in.readUnsignedByte();
            length |= (part & 0x7f) << shift;
        }
        in.readFully(packet, 0, length);
        return kind;
    }

    private void head(int kind, int length) throws IOException {
        out.write(kind);
        for (; length > 0x7f; length >>= 7) {
            out.write(length | 0x80);
        }
        out.write(length);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    /** Flushes the output before each read from the socket, so that acknowledgements are sent in batches. */
    private final class FlushBeforeRead extends FilterInputStream {
        FlushBeforeRead() throws IOException {
            super(socket.getInputStream());
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            out.flush();
            return super.read(buffer, offset, length);
        }
    }
}
