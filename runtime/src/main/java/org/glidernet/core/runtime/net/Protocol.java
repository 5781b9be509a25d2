package org.glidernet.core.runtime.net;

import java.time.Duration;
import java.util.Set;

/**
 * What an {@link Acceptor} must know about the protocol that its connections speak.
 *
 * @param nameInLog what the log calls a connection, such as "an APRS link"
 * @param handshakesInLog what the log blames for bytes that cannot be decoded, such as "PROXY header"
 * @param loginWithin how long a client has to log in
 * @param limits those that apply besides the ones of every connection
 */
public record Protocol(String nameInLog, String handshakesInLog, Duration loginWithin, Set<Limit> limits) {}
