/**
 * What Netty servers and clients share: listening, TLS, framing, limits and back-pressure. Every server is set up
 * alike: its {@code Listener} hands each socket to its {@code Acceptor}, which opens a {@code Connection}, whose login
 * its {@code Clients} admit. A service adds only its protocol, as a subclass of {@code Connection}.
 */
@NullMarked
package org.glidernet.core.runtime.net;

import org.jspecify.annotations.NullMarked;
