package org.glidernet.core.cli.serve;

import java.net.InetSocketAddress;
import java.util.Locale;
import org.glidernet.core.cli.output.Output;
import org.glidernet.core.runtime.config.HostPort;
import org.glidernet.core.runtime.config.Keys;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.http.HttpEndpoint;

/** Prints the lines at start-up that tell the user where to connect. */
final class Banner {
    private Banner() {}

    static String http(Settings settings) {
        return "http://" + HostPort.local(settings, Keys.HTTP_PORT);
    }

    static String probes(Settings settings) {
        InetSocketAddress address = HttpEndpoint.probesAddress(settings);
        return "http://" + HostPort.local(address.getAddress(), address.getPort());
    }

    static void row(Output out, String label, String text) {
        out.say(String.format(Locale.ROOT, "  %-9s %s", label, text));
    }

    static void brokers(Output out, Settings settings) {
        HostPort mqtt = settings.get(Keys.MQTT_URL).address();
        row(
                out,
                "Feed",
                "mosquitto_sub -h " + mqtt.host() + " -p " + mqtt.port() + " -u ogn -P glidernet -t glidernet");
        row(out, "Kafka", settings.get(Keys.KAFKA_SERVERS));
        row(
                out,
                "Data",
                settings.get(Keys.DATA_DIR).toAbsolutePath().normalize().toString());
    }
}
