package org.glidernet.core.runtime.config;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.glidernet.core.schemas.Printable;

/** IP addresses and ranges such as {@code 192.0.2.0/24} or {@code 2001:db8::/32}. No name is ever resolved. */
public final class AddressRanges {
    private final List<IpSubnetFilterRule> ranges;

    AddressRanges(List<String> entries) {
        ranges = entries.stream().map(AddressRanges::range).toList();
    }

    public static AddressRanges parse(String text) {
        return new AddressRanges(SettingParsers.entries(text));
    }

    /** Whether the entry looks like an IP address or range, and not like a name. It may still be invalid. */
    public static boolean looksLikeOne(String entry) {
        return entry.contains("/") || entry.contains(":") || entry.matches("\\d+(\\.[\\d*]+){3}");
    }

    /** The one way to write that address or range, such as {@code 192.0.2.0/24} for {@code 192.0.2.7/24}. */
    public static String canonical(String entry) {
        range(entry);
        String[] parts = entry.split("/", 2);
        byte[] bytes = NetUtil.createInetAddressFromIpAddressString(parts[0]).getAddress();
        int bits = parts.length == 2 ? Integer.parseInt(parts[1]) : 8 * bytes.length;
        for (int bit = bits; bit < 8 * bytes.length; bit++) {
            bytes[bit / 8] &= (byte) ~(0x80 >> (bit % 8));
        }
        return NetUtil.bytesToIpAddress(bytes) + (bits < 8 * bytes.length ? "/" + bits : "");
    }

    private static IpSubnetFilterRule range(String entry) {
        String[] parts = entry.split("/", 2);
        InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
        int bits = address == null ? 0 : 8 * address.getAddress().length;
        if (address == null
                || (parts.length == 2 && !(parts[1].matches("\\d{1,3}") && Integer.parseInt(parts[1]) <= bits))) {
            throw new IllegalArgumentException(
                    "has " + Printable.quoted(entry) + ", which is not an address or a range such as 192.0.2.0/24");
        }
        return new IpSubnetFilterRule(
                address, parts.length == 2 ? Integer.parseInt(parts[1]) : bits, IpFilterRuleType.ACCEPT);
    }

    public boolean contains(InetAddress address) {
        return ranges.stream().anyMatch(range -> range.matches(new InetSocketAddress(address, 0)));
    }
}
