package org.glidernet.core.domain.dedupe;

import org.glidernet.core.schemas.Message;

/** The messages from one aircraft or station. Each is remembered for as long as validation would accept a copy of it. */
public sealed interface SeenCopies extends Seen permits SeenFixes, SeenMessages {

    /** Returns whether the message is the first copy or a duplicate, and remembers it if it is the first. */
    Copy add(Message message, long time);
}
