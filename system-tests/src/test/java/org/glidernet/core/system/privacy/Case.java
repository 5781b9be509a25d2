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
    IS_HIDDEN_BY_THE_OPERATOR_WHILE_WAITING_FOR_THE_OUTPUT,
    IS_ANONYMOUS_AND_HIDDEN_BY_THE_OPERATOR_WHILE_WAITING_FOR_THE_OUTPUT,
    /** So its backlog names only its pseudonym. */
    IS_ANONYMOUS_AND_OPTS_OUT_WHILE_WAITING_FOR_THE_OUTPUT;

    Aircraft aircraft() {
        return new Aircraft(0xDD0A00 + ordinal());
    }

    Aircraft twin() {
        return new Aircraft(0xDD0B00 + ordinal());
    }

    /** Whether its choice comes after it has been published. */
    boolean choosesLater() {
        return name().endsWith("_WHILE_WAITING_FOR_THE_OUTPUT");
    }

    boolean isHiddenByTheOperator() {
        return name().contains("HIDDEN_BY_THE_OPERATOR");
    }

    /** The columns "tracked" and "identified" of the first device list. */
    String firstChoice() {
        if (this == OPTS_OUT_WHILE_WAITING_FOR_PROCESSORS || this == NOT_TRACKED) {
            return this == NOT_TRACKED ? "N,Y" : "N,N";
        }
        return this == NOT_IDENTIFIED || name().startsWith("IS_ANONYMOUS") ? "Y,N" : "Y,Y";
    }

    /** The same of the later one. */
    String laterChoice() {
        if (name().contains("OPTS_OUT")) {
            return "N,N";
        }
        return this == TURNS_ANONYMOUS_WHILE_WAITING_FOR_THE_OUTPUT ? "Y,N" : firstChoice();
    }

    boolean endsAnonymous() {
        return this == NOT_IDENTIFIED || this == TURNS_ANONYMOUS_WHILE_WAITING_FOR_THE_OUTPUT;
    }
}
