package org.glidernet.core.serve.aprs;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.glidernet.core.domain.aprs.server.LoginLine;
import org.glidernet.core.domain.privacy.PrivacyRules;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.Version;
import org.jspecify.annotations.Nullable;

/**
 * {@code /status.json}, with aprsc's names for its fields. It leaves out each client's IP address, and its filter, which
 * says where the client is and whom it follows.
 */
record StatusPage(AprsPorts ports, Settings settings, Instant started) {
    static final String PATH = "/status.json";

    private static final ObjectMapper JSON = new ObjectMapper();

    /** No client is listed while {@code rules} is null, because the opt-outs are not known. */
    byte[] render(@Nullable PrivacyRules rules) throws IOException {
        Instant now = ports.clock().instant();
        List<AprsConnection> connections = ports.clients().all();
        ObjectNode page = JSON.createObjectNode();
        page.putObject("server")
                .put("server_id", ports.name())
                .put("software", "ogn-core")
                .put("software_version", Version.NUMBER)
                .put("time_now", now.getEpochSecond())
                .put("time_started", started.getEpochSecond())
                .put("uptime", Duration.between(started, now).toSeconds());
        page.putObject("totals").put("clients", connections.size());
        ArrayNode listeners = page.putArray("listeners");
        for (Port port : Port.values()) {
            listeners
                    .addObject()
                    .put("name", port.title())
                    .put("proto", "tcp")
                    .put("port", settings.get(port.setting()))
                    .put(
                            "clients",
                            connections.stream()
                                    .filter(connection -> connection.port() == port)
                                    .count());
        }
        ArrayNode clients = page.putArray("clients");
        for (AprsConnection connection : connections) {
            AprsSession session = connection.session();
            if (session != null && rules != null && mayName(session.login().name(), rules)) {
                describe(clients.addObject(), connection, session, rules);
            }
        }
        return JSON.writeValueAsBytes(page);
    }

    private boolean mayName(String login, PrivacyRules rules) {
        return rules.mayName(login) && !ports.isNoTrack(login);
    }

    private void describe(ObjectNode client, AprsConnection connection, AprsSession session, PrivacyRules rules) {
        LoginLine.Request login = session.login();
        client.put("username", login.name())
                .put("verified", session.rights().isVerified() ? 1 : 0)
                .put("app_name", rules.mayName(login.program()) ? ServerComments.quote(login.program()) : "")
                .put("app_version", rules.mayName(login.version()) ? ServerComments.quote(login.version()) : "")
                .put("port", settings.get(connection.port().setting()))
                .put("t_connect", session.since().getEpochSecond())
                .put(
                        "since_connect",
                        Duration.between(session.since(), ports.clock().instant())
                                .toSeconds())
                .put("since_last_read", TimeUnit.NANOSECONDS.toSeconds(connection.silentNanos()))
                .put("pkts_rx", session.uploadedLines());
    }
}
