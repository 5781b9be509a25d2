package org.glidernet.core.schemas;

import co.nstant.in.cbor.model.UnicodeString;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What identifies a sender or receiver on the network. */
public sealed interface ObjectId {
    /** The other end of this link: source and destination of logins and keep-alives. */
    ObjectId LOCAL = new Any(0);

    /** Whichever Core is connected: the destination of data. */
    ObjectId NETWORK = new Any(1);

    /** The spec's object type: 0 local, 1 Core, 2 station, 3 aircraft. */
    int objectType();

    /** The text form that keys Kafka records, such as {@code station:EPKA} or {@code flarm:DD89C9}. */
    String key();

    /** The reverse of {@link #key()}, for Cores, stations and aircraft. */
    static ObjectId parse(String key) {
        int colon = key.indexOf(':');
        String rest = key.substring(colon + 1);
        return switch (key.substring(0, Math.max(colon, 0))) {
            case "core" -> new Core(rest);
            case "station" -> new Station(rest);
            default -> Aircraft.parse(key);
        };
    }

    /** Whether this is a valid name for a Core or a station: 1 to 32 ASCII letters, digits, '-', '_' or '.'. */
    static boolean isValidName(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!((c >= 'A' && c <= 'Z')
                    || (c >= '0' && c <= '9')
                    || (c >= 'a' && c <= 'z')
                    || c == '-'
                    || c == '_'
                    || c == '.')) {
                return false;
            }
        }
        return !name.isEmpty() && name.length() <= 32;
    }

    /** An object type with no identifier. It stands for any object of that type. */
    record Any(int objectType) implements ObjectId {
        public Any {
            if (objectType < 0 || objectType > 3) {
                throw new InvalidMessageException(
                        Reason.BAD_OBJECT_ID, "object type is " + objectType + ", expected 0 to 3");
            }
        }

        @Override
        public String key() {
            return "any:" + objectType;
        }
    }

    record Core(String name) implements ObjectId {
        public Core {
            Ranges.checkName(name);
        }

        @Override
        public int objectType() {
            return 1;
        }

        @Override
        public String key() {
            return "core:" + name;
        }
    }

    record Station(String name) implements ObjectId {
        public Station {
            Ranges.checkName(name);
        }

        @Override
        public int objectType() {
            return 2;
        }

        @Override
        public String key() {
            return "station:" + name;
        }
    }

    /** Address types are 0 random, 1 ICAO, 2 FLARM and 3 OGN; 4 to 63 have no name. */
    record Aircraft(int addressType, int address) implements ObjectId {
        private static final List<String> TYPE_NAMES = List.of("random", "icao", "flarm", "ogn");
        private static final Pattern NUMBERED_TYPE = Pattern.compile("type(\\d\\d?):(\\p{XDigit}{6})");
        private static final HexFormat HEX = HexFormat.of().withUpperCase();

        public Aircraft {
            if (addressType < 0 || addressType > 63) {
                throw new InvalidMessageException(
                        Reason.BAD_OBJECT_ID, "address type is " + addressType + ", expected 0 to 63");
            }
            if (address >>> 24 != 0) {
                throw new InvalidMessageException(Reason.BAD_OBJECT_ID, "address is " + address + ", expected 24 bits");
            }
        }

        private static Aircraft parse(String key) {
            // The types that have a name are read without a pattern, since each row of history passes here.
            int colon = key.length() - 7;
            int named = colon < 0 || key.charAt(colon) != ':' ? -1 : TYPE_NAMES.indexOf(key.substring(0, colon));
            if (named >= 0 && isHexFrom(key, colon + 1)) {
                return new Aircraft(named, HexFormat.fromHexDigits(key, colon + 1, key.length()));
            }
            Matcher parts = NUMBERED_TYPE.matcher(key);
            if (!parts.matches()) {
                throw new InvalidMessageException(
                        Reason.BAD_OBJECT_ID,
                        Diagnostic.brief(new UnicodeString(key))
                                + " is not an Object ID such as flarm:DD89C9 or station:EPKA");
            }
            return new Aircraft(Integer.parseInt(parts.group(1)), HexFormat.fromHexDigits(parts.group(2)));
        }

        private static boolean isHexFrom(String text, int start) {
            int end = start;
            while (end < text.length() && HexFormat.isHexDigit(text.charAt(end))) {
                end++;
            }
            return end == text.length();
        }

        @Override
        public int objectType() {
            return 3;
        }

        /** The address as six upper-case hex digits. */
        public String hexAddress() {
            return HEX.toHexDigits(address, 6);
        }

        @Override
        public String key() {
            return (addressType < TYPE_NAMES.size() ? TYPE_NAMES.get(addressType) : "type" + addressType) + ":"
                    + hexAddress();
        }
    }
}
