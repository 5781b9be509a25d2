package org.glidernet.core.system.privacy;

/** A choice or a delay, and when it comes. Each has an aircraft, and a twin that does the same but may be shown. */
enum Case {
    NOT_TRACKED,
    NOT_IDENTIFIED,
    NO_TRACK_FLAG,
    DELAYED,
    OPTS_OUT_WHILE_WAITING_FOR_PROCESSORS,
    OPTS_OUT_WHILE_HELD,
    OPTS_OUT_WHILE_WAITING_FOR_THE_OUTPUT,
    TURNS_ANONYMOUS_WHILE_WAITING_FOR_THE_OUTPUT,
    /** So its backlog names only its pseudonym. */
    IS_ANONYMOUS_AND_OPTS_OUT_WHILE_WAITING_FOR_THE_OUTPUT;

    Aircraft aircraft() {
        return new Aircraft(0xDD0A00 + ordinal());
    }

    Aircraft twin() {
        return new Aircraft(0xDD0B00 + ordinal());
    }

    boolean endsAnonymous() {
        return this == NOT_IDENTIFIED || this == TURNS_ANONYMOUS_WHILE_WAITING_FOR_THE_OUTPUT;
    }
}
