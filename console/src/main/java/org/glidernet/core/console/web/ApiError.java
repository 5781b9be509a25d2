package org.glidernet.core.console.web;

import org.glidernet.core.runtime.http.HttpCall;
import org.jspecify.annotations.Nullable;

/** Thrown to answer an API call with an HTTP error status and a JSON message. */
final class ApiError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final @Nullable String parameter;

    private ApiError(int status, @Nullable String parameter, String message) {
        super(message, null, false, false);
        this.status = status;
        this.parameter = parameter;
    }

    static ApiError wrong(String parameter, String problem) {
        return new ApiError(400, parameter, parameter + ": " + problem);
    }

    static ApiError notFound(String message) {
        return new ApiError(404, null, message);
    }

    static ApiError notNow(String message) {
        return new ApiError(503, null, message);
    }

    void answer(HttpCall call) {
        if (status == 503) {
            call.header("Retry-After", "2");
        }
        call.answer(status, Replies.JSON, Json.bytes(new Answers.Failure(String.valueOf(getMessage()), parameter)));
    }
}
