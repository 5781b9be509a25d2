package org.glidernet.core.serve.aprs;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.server.LoginLine;
import org.glidernet.core.domain.aprs.server.ServerMessage;
import org.glidernet.core.runtime.clients.Client;
import org.glidernet.core.runtime.kafka.AprsRecords;
import org.glidernet.core.runtime.net.ConnectionLimits;
import org.jspecify.annotations.Nullable;

/** A client that has logged in. It sorts the client's lines into commands and uploads. */
final class AprsSession {
    private static final int LONGEST_COMMENT = 510;
    private static final String FILTER = "filter";

    private final LoginLine.Request login;
    private final Rights rights;
    private final AprsConnection connection;
    private final AprsPorts ports;
    private final long origin = ThreadLocalRandom.current().nextLong() | 1;
    private final Instant since;
    private final @Nullable LineSelection selection;
    private final @Nullable FilterCommands commands;
    private final @Nullable Uploads uploads;

    private int answers;

    AprsSession(LoginLine.Request login, Rights rights, AprsConnection connection, AprsPorts ports) {
        this.login = login;
        this.rights = rights;
        this.connection = connection;
        this.ports = ports;
        since = ports.clock().instant();
        selection = connection.port() == Port.FULL ? null : new LineSelection(login.name(), origin, connection, ports);
        commands = selection == null ? null : new FilterCommands(selection, connection);
        AprsRecords records = ports.records();
        AprsRecords.Uploader uploader = new AprsRecords.Uploader(
                origin, login.name(), rights == Rights.GATEWAY, ConnectionLimits.hostOf(connection.address()));
        uploads = records == null ? null : new Uploads(login, rights, uploader, records, ports, connection::nowNanos);
    }

    /** Answers the login. What is wrong with its filter comes first, as in aprsc. */
    void start() {
        if (commands != null) {
            commands.atLogin(requireNonNullElse(login.filter(), ""));
        } else if (login.filter() != null) {
            connection.comment(ServerComments.NO_FILTERS);
        }
        connection.comment("logresp " + login.name() + (rights.isVerified() ? " verified" : " unverified") + ", server "
                + ports.name());
        if (selection == null) {
            connection.outlet().receiveAllBut(origin);
        }
    }

    void read(String text) {
        if (text.startsWith("#")) {
            readComment(text);
        } else {
            readLine(text);
        }
        connection.afterMessage(text.length());
    }

    /** The word may stand anywhere, because some clients repeat their whole login line as a keep-alive. */
    private void readComment(String text) {
        int at = text.toLowerCase(Locale.ROOT).indexOf(FILTER);
        if (commands != null && at >= 0) {
            connection.comment(
                    text.length() > LONGEST_COMMENT
                            ? "filter not changed: the line has over " + LONGEST_COMMENT
                                    + " bytes; send a longer filter with the login"
                            : commands.run(text.substring(at + FILTER.length())));
        }
    }

    private void readLine(String text) {
        boolean isOwn = text.startsWith(login.name())
                && text.startsWith(">", login.name().length());
        ServerMessage message = isOwn ? ServerMessage.in(text) : null;
        if (message != null) {
            answer(message);
            return;
        }
        AprsLine accepted = uploads == null ? null : uploads.take(text);
        if (selection == null) {
            return;
        }
        AprsLine line = accepted == null && isOwn ? AprsLine.parse(text) : accepted;
        if (line != null && isOwn) {
            selection.sentOwn(line);
        } else if (line != null) {
            selection.uploadedFor(line.source());
        }
    }

    private void answer(ServerMessage message) {
        if (message.isAcknowledgement()) {
            return;
        }
        if (message.id() != null) {
            tell("ack" + ServerComments.quote(message.id()));
        }
        String text = message.text();
        String answer = "Unknown command";
        if (text.regionMatches(true, 0, FILTER, 0, FILTER.length())) {
            answer = commands == null ? ServerComments.NO_FILTERS : commands.run(text.substring(FILTER.length()));
        }
        // A client shows a message only once for each id.
        answers = answers % 99_999 + 1;
        tell(answer + "{" + answers);
    }

    private void tell(String text) {
        connection.outlet().send(OutgoingLine.toWire(ServerMessage.lineTo(login.name(), ports.name(), text)));
    }

    // Any thread may call the methods below.

    LoginLine.Request login() {
        return login;
    }

    Rights rights() {
        return rights;
    }

    Instant since() {
        return since;
    }

    Client describe(Instant loggedIn) {
        Client.Role role = switch (rights) {
            case READ, READ_NOT_ALLOWED -> Client.Role.READER;
            case UPLOAD -> Client.Role.STATION;
            case GATEWAY -> Client.Role.GATEWAY;
        };
        return new Client(
                login.name(),
                "aprs",
                role,
                connection.address(),
                (login.program() + " " + login.version()).strip(),
                loggedIn,
                selection == null ? null : String.join(" ", selection.filter().words()),
                uploadedLines(),
                connection.outlet().sentMessages());
    }

    long uploadedLines() {
        return uploads == null ? 0 : uploads.accepted();
    }
}
