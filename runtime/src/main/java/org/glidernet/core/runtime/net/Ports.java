package org.glidernet.core.runtime.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.glidernet.core.runtime.config.Setting;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;

/** Checks ports before an embedded broker starts, because a broker reports a port in use late and verbosely. */
public final class Ports {
    private Ports() {}

    public static void requireFree(Setting<Integer> setting, InetAddress host, Settings settings) {
        InetSocketAddress address = new InetSocketAddress(host, settings.get(setting));
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(address);
        } catch (IOException e) {
            throw CommandException.cannotListen(setting.key(), address, e);
        }
    }

    public static void requireDistinct(List<Setting<Integer>> ports, Settings settings) {
        Map<Integer, String> keys = new HashMap<>();
        for (Setting<Integer> port : ports) {
            String other = keys.put(settings.get(port), port.key());
            if (other != null) {
                throw CommandException.usage(
                        other + " and " + port.key() + " are both " + settings.get(port) + "; give each its own port");
            }
        }
    }

    /** A free port on loopback. */
    public static int free() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }
}
