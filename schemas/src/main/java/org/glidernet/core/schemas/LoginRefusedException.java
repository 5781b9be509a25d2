package org.glidernet.core.schemas;

import java.io.IOException;

/** A Core answered a login with "server full" or "access denied". */
public final class LoginRefusedException extends IOException {
    private static final long serialVersionUID = 1L;

    private final Body.Access access;

    LoginRefusedException(ObjectId login, Body.Access access) {
        super("the login of " + login.key() + " was refused: "
                + (access == Body.Access.DENIED ? "access denied" : "server full"));
        this.access = access;
    }

    public Body.Access access() {
        return access;
    }
}
