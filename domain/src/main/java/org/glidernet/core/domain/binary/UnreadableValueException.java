package org.glidernet.core.domain.binary;

/** A stored value is damaged, or is from a newer release. The message names its kind, and nothing that is in it. */
public final class UnreadableValueException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private UnreadableValueException(String message) {
        super(message, null, false, false);
    }

    public static UnreadableValueException damaged(StoredKind kind) {
        return new UnreadableValueException("a stored " + kind.label() + " is damaged");
    }

    static UnreadableValueException newer(StoredKind kind) {
        return new UnreadableValueException("a stored " + kind.label() + " has a version above " + kind.version()
                + "; if a newer release wrote it, upgrade this process");
    }
}
