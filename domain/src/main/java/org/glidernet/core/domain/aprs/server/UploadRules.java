package org.glidernet.core.domain.aprs.server;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.glidernet.core.domain.aprs.AprsLine;
import org.glidernet.core.domain.aprs.Calls;
import org.jspecify.annotations.Nullable;

/**
 * Checks a verified client's line, and gives it its q-construct, which says how it entered APRS-IS. The rules are
 * aprsc's.
 *
 * @param isVerified whether a name is a verified login on this server
 */
public record UploadRules(String server, Predicate<String> isVerified) {
    private static final List<String> LOCAL_ONLY = List.of("NOGATE", "RFONLY", "TCPXX");
    private static final List<String> RESERVED_SOURCES = List.of("N0CALL", "NOCALL", "SERVER");
    private static final Set<String> OLD_SERVERS = Set.of("javaMSG", "JAVATITLE", "JAVATITL2", "USERLIST", "KIPSS");

    // A server with no name stands in a path as its IPv6 address, in hex.
    private static final Pattern SERVER_ADDRESS = Pattern.compile("\\p{Alnum}{32}");

    private static final String TRACE = "qAI";

    public Upload apply(String text, String login) {
        int arrow = text.indexOf('>');
        int colon = text.indexOf(':');
        if (arrow < 0 || colon < arrow || colon == text.length() - 1) {
            return new Upload.Dropped(Drop.BAD_HEADER);
        }
        String source = text.substring(0, arrow);
        List<String> path = Calls.split(text, arrow + 1, colon);
        String destination = path.remove(0);
        Drop fault =
                Calls.isEnd(source) && Calls.isEnd(destination) ? checkSender(source, path, login) : Drop.BAD_HEADER;
        if (fault == null) {
            fault = complete(path, source, login);
        }
        if (fault != null) {
            return new Upload.Dropped(fault);
        }
        AprsLine line =
                AprsLine.parse(source + ">" + destination + "," + String.join(",", path) + text.substring(colon));
        if (line == null) {
            return new Upload.Dropped(Drop.TOO_LONG);
        }
        fault = checkBody(line);
        return fault == null ? new Upload.Accepted(line) : new Upload.Dropped(fault);
    }

    private @Nullable Drop checkSender(String source, List<String> path, String login) {
        for (String hop : path) {
            if (!isHop(hop) && !SERVER_ADDRESS.matcher(hop).matches()) {
                return Drop.BAD_HOP;
            }
            if (startsWithAny(hop, LOCAL_ONLY)) {
                return Drop.LOCAL_ONLY;
            }
        }
        if (startsWithAny(source, RESERVED_SOURCES)) {
            return Drop.RESERVED_SOURCE;
        }
        return isOtherLogin(source, login) ? Drop.OTHER_LOGIN : null;
    }

    /** Adds or replaces the q-construct in the path. Returns what is wrong with the path, or null. */
    private @Nullable Drop complete(List<String> path, String source, String login) {
        int q = 0;
        while (q < path.size() && !path.get(q).startsWith("q")) {
            q++;
        }
        if (q < path.size() && (q == path.size() - 1 || path.get(q).length() != 3)) {
            path.subList(q, path.size()).clear();
        }
        boolean hasConstruct = q < path.size();
        if (source.equals(login) && !(hasConstruct && path.get(q).equals(TRACE))) {
            path.clear();
            path.addAll(List.of("TCPIP*", "qAC", server));
            return null;
        }
        if (!hasConstruct && q > 0 && path.get(q - 1).equals("I")) {
            // "GATEWAY,I" is the old way to write "qAR,GATEWAY".
            if (q == 1) {
                return Drop.BAD_Q_CONSTRUCT;
            }
            q -= 2;
            path.set(q + 1, path.get(q));
            path.set(q, path.get(q + 1).equalsIgnoreCase(login) ? "qAR" : "qAr");
        } else if (!hasConstruct) {
            path.addAll(List.of("qAS", login));
        }
        Drop fault = checkConstruct(path.get(q), path.subList(q + 1, path.size()), source, login);
        if (fault == null && path.get(q).equals(TRACE)) {
            path.addAll(path.get(path.size() - 1).equals(login) ? List.of(server) : List.of(login, server));
        }
        return fault;
    }

    private @Nullable Drop checkConstruct(String construct, List<String> names, String source, String login) {
        if (construct.charAt(1) != 'A' || construct.equals("qAX") || construct.equals("qAZ")) {
            return Drop.BAD_Q_CONSTRUCT;
        }
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            if (name.endsWith("*")) {
                return Drop.BAD_HOP;
            }
            if (name.equals(server)
                    || names.indexOf(name) < i
                    || (name.equals(login) && i < names.size() - 1)
                    || (name.equals(source) && construct.equals("qAU"))) {
                return Drop.LOOP;
            }
            if (isOtherLogin(name, login)) {
                return Drop.OTHER_LOGIN;
            }
        }
        return null;
    }

    private static @Nullable Drop checkBody(AprsLine line) {
        String body = line.body();
        String addressee = line.content().addressee();
        if (body.startsWith("?")
                || body.startsWith("DX de ")
                || (addressee != null && OLD_SERVERS.contains(addressee))
                || (body.startsWith("}") && !mayBeCarried(body.substring(1)))) {
            return Drop.NOT_FOR_NETWORK;
        }
        return line.isGlued() ? Drop.GLUED : null;
    }

    /** A line inside another names the network that it came from and its gateway. That network must not be APRS-IS. */
    private static boolean mayBeCarried(String inner) {
        AprsLine line = AprsLine.parse(inner);
        return line != null
                && line.hops().size() >= 2
                && line.hops().stream()
                        .allMatch(hop -> isHop(hop) && !hop.startsWith("TCPIP") && !hop.startsWith("TCPXX"));
    }

    private boolean isOtherLogin(String name, String login) {
        return !name.equals(login) && isVerified.test(name);
    }

    private static boolean isHop(String hop) {
        return Calls.isHop(hop.endsWith("*") ? hop.substring(0, hop.length() - 1) : hop);
    }

    private static boolean startsWithAny(String name, List<String> starts) {
        for (String start : starts) {
            if (name.startsWith(start)) {
                return true;
            }
        }
        return false;
    }
}
