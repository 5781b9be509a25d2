package org.glidernet.core.runtime.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.apache.kafka.common.header.Headers;
import org.glidernet.core.runtime.kafka.TextHeaders;
import org.glidernet.core.runtime.telemetry.Meters;
import org.glidernet.core.schemas.Printable;
import org.jspecify.annotations.Nullable;

/**
 * What a process tells its operator beside its status. It travels in headers of {@code ogn.cores}, so peers are not told.
 *
 * @param diskDaysLeft see {@link Meters#diskDaysLeft()}
 * @param archivedUntil see {@link Meters#archivedUntil()}
 * @param peerLags see {@link Meters#peerLags()}
 */
public record Warnings(
        List<String> notices,
        @Nullable Double diskDaysLeft,
        @Nullable Instant archivedUntil,
        Map<String, Long> peerLags) {
    static final Warnings NONE = new Warnings(List.of(), null, null, Map.of());

    private static final String NOTICE_HEADER = "ogn.notice";
    private static final String DISK_HEADER = "ogn.disk-days-left";
    private static final String ARCHIVE_HEADER = "ogn.archived-until";
    private static final String PEER_LAG_HEADER = "ogn.peer-lag";
    private static final Pattern PEER_LAG = Pattern.compile("([\\w.-]{1,32})=(\\d{1,15})");
    private static final int MOST_NOTICES = 16;

    public void addTo(Headers headers) {
        notices.forEach(text -> headers.add(TextHeaders.of(NOTICE_HEADER, text)));
        if (!peerLags.isEmpty()) {
            headers.add(TextHeaders.of(
                    PEER_LAG_HEADER,
                    peerLags.entrySet().stream()
                            .map(lag -> lag.getKey() + "=" + lag.getValue())
                            .collect(Collectors.joining(","))));
        }
        if (archivedUntil != null) {
            headers.add(TextHeaders.of(ARCHIVE_HEADER, Long.toString(archivedUntil.getEpochSecond())));
        }
        if (diskDaysLeft != null) {
            headers.add(TextHeaders.of(DISK_HEADER, String.format(Locale.ROOT, "%.1f", diskDaysLeft)));
        }
    }

    static Warnings in(Headers headers) {
        String days = TextHeaders.read(headers, DISK_HEADER);
        String until = TextHeaders.read(headers, ARCHIVE_HEADER);
        List<String> notices = StreamSupport.stream(
                        headers.headers(NOTICE_HEADER).spliterator(), false)
                .filter(header -> header.value() != null)
                .limit(MOST_NOTICES)
                .map(header -> Printable.of(new String(header.value(), UTF_8)))
                .toList();
        Map<String, Long> lags = new TreeMap<>();
        PEER_LAG.matcher(requireNonNullElse(TextHeaders.read(headers, PEER_LAG_HEADER), ""))
                .results()
                .forEach(lag -> lags.put(lag.group(1), Long.valueOf(lag.group(2))));
        return new Warnings(
                notices,
                days != null && days.matches("\\d{1,18}\\.\\d") ? Double.valueOf(days) : null,
                until != null && until.matches("\\d{1,11}") ? Instant.ofEpochSecond(Long.parseLong(until)) : null,
                lags);
    }
}
