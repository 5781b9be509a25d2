package org.glidernet.core.domain.capacity;

/**
 * Whose share a new object counts against.
 *
 * @param name such as {@code station:EPKA}
 * @param isLink whether it passes on many stations' messages with the operator's consent: a peer, the APRS bridge or a
 *     gateway
 */
public record Sender(String name, boolean isLink) {}
