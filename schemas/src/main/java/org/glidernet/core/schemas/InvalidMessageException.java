package org.glidernet.core.schemas;

/** A message breaks the protocol. The text names the field and what was expected, and is safe to print. */
public final class InvalidMessageException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    public InvalidMessageException(Reason reason, String detail) {
        super(detail);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }

    public String detail() {
        return String.valueOf(getMessage());
    }
}
