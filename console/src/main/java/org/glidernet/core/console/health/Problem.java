package org.glidernet.core.console.health;

/**
 * Something that is wrong with a station, in words for its owner. They hold figures, and no text that it sent.
 *
 * @param kind {@code no-beacon}, {@code clock}, {@code hot} or {@code rejects}
 */
public record Problem(String kind, String explanation) {}
