package org.glidernet.core.runtime.config;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.glidernet.core.schemas.ObjectId;

/** A list of station names and IP address ranges. Names are case-sensitive, and may have {@code *} as a wildcard. */
public final class AccessList {
    private final Set<String> exact = new HashSet<>();
    private final List<String[]> wildcards = new ArrayList<>();

    private final AddressRanges addresses;

    private AccessList(AddressRanges addresses) {
        this.addresses = addresses;
    }

    public static AccessList parse(String text) {
        AccessList patterns = new AccessList(new AddressRanges(SettingParsers.entries(text).stream()
                .filter(AddressRanges::looksLikeOne)
                .toList()));
        for (String entry : SettingParsers.entries(text).stream()
                .filter(entry -> !AddressRanges.looksLikeOne(entry))
                .toList()) {
            if (!ObjectId.isValidName(entry.replace('*', 'x'))) {
                throw new IllegalArgumentException(
                        "is not a comma-separated list of station names (* is a wildcard) and address ranges");
            } else if (entry.contains("*")) {
                patterns.wildcards.add(entry.split("\\*", -1));
            } else {
                patterns.exact.add(entry);
            }
        }
        return patterns;
    }

    /** For a client that has no name. */
    public boolean matches(InetAddress address) {
        return addresses.contains(address);
    }

    public boolean matches(String name, InetAddress address) {
        return addresses.contains(address)
                || exact.contains(name)
                || wildcards.stream().anyMatch(parts -> matches(name, parts));
    }

    private static boolean matches(String name, String[] parts) {
        int at = name.startsWith(parts[0]) ? parts[0].length() : -1;
        for (int i = 1; i < parts.length - 1 && at >= 0; i++) {
            int found = name.indexOf(parts[i], at);
            at = found < 0 ? -1 : found + parts[i].length();
        }
        return at >= 0 && name.substring(at).endsWith(parts[parts.length - 1]);
    }
}
