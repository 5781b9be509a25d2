package org.glidernet.core.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.glidernet.core.console.live.Aircraft;
import org.glidernet.core.console.live.Events;
import org.glidernet.core.console.live.Fleet;
import org.glidernet.core.console.live.LiveState;
import org.glidernet.core.domain.geo.Box;
import org.glidernet.core.runtime.http.HttpCall;
import org.glidernet.core.runtime.lifecycle.StopSignal;
import org.jspecify.annotations.Nullable;

/**
 * One client's stream of server-sent events. Nothing is queued for the client: each update is computed from what has
 * changed since the previous one. A client that does not read an update in time is disconnected.
 */
final class UpdateStream {
    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    // The pause after an update grows with the number of aircraft in it, which limits the load from one client.
    private static final int MOST_AIRCRAFT_PER_S = 5_000;

    private final LiveState state;
    private final Box box;
    private Fleet.View sent = new Fleet.View(List.of(), -1);
    private long lastEvent;

    UpdateStream(LiveState state, Box box) {
        this.state = state;
        this.box = box;
        this.lastEvent = state.events.newestFirst().stream()
                .mapToLong(Events.Event::serial)
                .max()
                .orElse(0);
    }

    /** Sends updates until the console stops, or {@code current} says that this state is no longer being updated. */
    void serve(HttpCall call, Duration patience, StopSignal stop, BooleanSupplier current) throws IOException {
        // Asks nginx to pass each event on at once.
        call.header("X-Accel-Buffering", "no");
        try (OutputStream out = new BufferedOutputStream(Replies.open(call, "text/event-stream"), 16_384)) {
            Duration pause;
            do {
                call.allow(patience);
                pause = SHORTEST_PAUSE.multipliedBy(
                        Math.max(1, Math.round(update(out) / (double) MOST_AIRCRAFT_PER_S)));
                call.allow(pause.plus(patience));
            } while (!call.isHead() && !stop.await(pause) && current.getAsBoolean());
        }
    }

    /**
     * Sends one update, and returns how many new or moved aircraft were in it. An empty update is sent too, because
     * only a failing write shows that the client has gone.
     */
    int update(OutputStream out) throws IOException {
        Fleet.View now = state.fleet.view(fix -> box.contains(fix.getLatitude(), fix.getLongitude()));
        List<Aircraft> before = sent.aircraft();
        List<String> gone = new ArrayList<>();
        List<Aircraft> updated = new ArrayList<>();
        int next = 0;
        // Both lists are in the order of the serials, so one pass compares them.
        for (Aircraft one : now.aircraft()) {
            while (next < before.size() && before.get(next).serial() < one.serial()) {
                gone.add(before.get(next++).id());
            }
            boolean known = next < before.size() && before.get(next).serial() == one.serial();
            next += known ? 1 : 0;
            if (!known || one.version() > sent.version()) {
                updated.add(one);
            }
        }
        before.subList(next, before.size()).forEach(one -> gone.add(one.id()));
        // An aircraft that timed out and came back between two updates has a new serial but the same id. It is not
        // gone.
        gone.removeIf(id -> isIn(now, state.fleet.find(id)));
        sent = now;
        sendAircraft(out, updated, gone);
        sendEvents(out);
        out.flush();
        return updated.size();
    }

    private static void sendAircraft(OutputStream out, List<Aircraft> updated, List<String> gone) throws IOException {
        text(out, "event: aircraft\ndata: ");
        try (JsonGenerator json = Json.generator(out)) {
            json.writeStartObject();
            json.writeArrayFieldStart("updated");
            for (Aircraft one : updated) {
                json.writeRawValue(one.marker(fix -> Json.text(Answers.marker(fix))));
            }
            json.writeEndArray();
            json.writeObjectField("gone", gone);
            json.writeEndObject();
        }
        text(out, "\n\n");
    }

    private static boolean isIn(Fleet.View view, @Nullable Aircraft one) {
        return one != null
                && Collections.binarySearch(view.aircraft(), one, Comparator.comparingLong(Aircraft::serial)) >= 0;
    }

    private void sendEvents(OutputStream out) throws IOException {
        List<Events.Event> fresh = state.events.newestFirst().stream()
                .filter(event -> event.serial() > lastEvent)
                .sorted(Comparator.comparingLong(Events.Event::serial))
                .toList();
        for (Events.Event event : fresh) {
            text(out, "event: timeout\ndata: ");
            out.write(Json.bytes(Answers.event(event)));
            text(out, "\n\n");
            lastEvent = event.serial();
        }
    }

    private static void text(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
