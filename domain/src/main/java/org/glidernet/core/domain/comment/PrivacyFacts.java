package org.glidernet.core.domain.comment;

import java.util.List;
import org.glidernet.core.schemas.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * What a position itself says that privacy and delays go by. It is read from the comment once, and then travels as a
 * field beside whatever is made from the position.
 *
 * @param addresses the addresses that the comment gives for the aircraft: the one in its {@code id} token, and the
 *     device's own address in a token such as {@code rDF0267}
 */
public record PrivacyFacts(List<Integer> addresses, boolean noTrack) {
    public static final PrivacyFacts NONE = new PrivacyFacts(List.of(), false);

    /** For what was stored, where only the comment holds them. */
    public static PrivacyFacts inComment(ObjectId.Aircraft aircraft, @Nullable String comment) {
        return comment == null
                ? NONE
                : CommentTokens.parse(aircraft, comment, false).privacy();
    }
}
