package org.glidernet.core.domain.track;

import java.util.List;
import org.glidernet.core.domain.comment.PrivacyFacts;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.ObjectId;
import org.glidernet.core.schemas.Timeout;
import org.jspecify.annotations.Nullable;

/** That an object has fallen silent. {@code path} and {@code privacy} are those of its last message. */
public record TimeoutEvent(ObjectId source, Timeout body, List<ObjectId> path, PrivacyFacts privacy) {
    /** {@code inAir} is null if that is not known. */
    public TimeoutEvent withInAir(@Nullable Boolean inAir) {
        Timeout judged = new Timeout(
                body.time(),
                body.lastTime(),
                body.coordinates(),
                body.altitudeFt(),
                body.comment(),
                inAir,
                body.unknown());
        return new TimeoutEvent(source, judged, path, privacy);
    }

    public Message toMessage() {
        return Message.from(source, body).withPath(path);
    }
}
