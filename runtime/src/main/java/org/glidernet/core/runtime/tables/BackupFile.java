package org.glidernet.core.runtime.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.glidernet.core.domain.binary.UnreadableValueException;

/** A {@link Backup} on disk: JSON in gzip, whose checksum shows any damage. Values are in Base64. */
public final class BackupFile {
    private static final String FORMAT = "ogn-core-backup";
    private static final int VERSION = 1;
    private static final int MOST_BYTES = 128 << 20;
    private static final ObjectMapper JSON = new ObjectMapper();

    private BackupFile() {}

    /** The file appears whole or not at all, and only its owner can read it. It replaces only a backup of the same Core. */
    public static void write(Backup backup, boolean hasNeverHidden, Path file) throws IOException {
        if (Files.exists(file) && (!Files.isRegularFile(file) || Files.size(file) > 0)) {
            requireReplaceable(file, backup, hasNeverHidden);
        }
        Path draft = Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), ".ogn-backup", ".new");
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (OutputStream packed = new GZIPOutputStream(bytes)) {
                JSON.writeValue(packed, toJson(backup));
            }
            Files.write(draft, bytes.toByteArray(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            read(draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void requireReplaceable(Path file, Backup next, boolean hasNeverHidden) throws IOException {
        Backup earlier;
        try {
            earlier = read(file);
        } catch (IOException e) {
            throw new IOException("it exists, and is no backup that can be read; give another name");
        }
        boolean losesKey = earlier.privacyKey() != null && !Arrays.equals(earlier.privacyKey(), next.privacyKey());
        if (losesKey
                || (hasNeverHidden && !earlier.records(Backup.Table.OPT_OUTS).isEmpty())) {
            throw new IOException("it is a backup with "
                    + (losesKey ? "another privacy key" : "local opt-outs that this Core has never had")
                    + ", which would be lost; restore it, or give another name");
        }
    }

    private static boolean startsAsBackup(byte[] text) {
        return new String(text, 0, Math.min(text.length, 100), UTF_8).contains("\"" + FORMAT + "\"");
    }

    private static ObjectNode toJson(Backup backup) {
        ObjectNode json = JSON.createObjectNode()
                .put("format", FORMAT)
                .put("version", VERSION)
                .put("made", backup.made().toString());
        backup.keys().forEach(json.putArray("privacy_keys")::add);
        ObjectNode topics = json.putObject("topics");
        backup.tables().forEach((table, records) -> records.forEach(topics.putObject(table.topic)::put));
        return json;
    }

    /** Checks all of it. The exception's message says what is wrong. */
    public static Backup read(Path file) throws IOException {
        JsonNode json;
        try (InputStream in = open(file)) {
            byte[] text = in.readNBytes(MOST_BYTES);
            if (!startsAsBackup(text)) {
                throw new IOException("it is no file that ogn-core backup has made");
            }
            json = JSON.readTree(text);
        } catch (EOFException | java.util.zip.ZipException | JsonProcessingException e) {
            throw new IOException("it is damaged or cut short");
        }
        if (json.path("version").asInt() > VERSION) {
            throw new IOException("a newer release has made it; restore it with that one");
        }
        try {
            return fromJson(json);
        } catch (IllegalArgumentException | DateTimeParseException | UnreadableValueException e) {
            throw new IOException("it cannot be read: " + e.getMessage());
        }
    }

    /** Anything but gzip reads as empty. Without the checksum, a damaged key would pass. */
    private static InputStream open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            in.mark(2);
            boolean packed = in.read() == 0x1f && in.read() == 0x8b;
            in.reset();
            if (packed) {
                return new GZIPInputStream(in);
            }
        } catch (IOException e) {
            in.close();
            throw e;
        }
        in.close();
        return InputStream.nullInputStream();
    }

    private static Backup fromJson(JsonNode json) {
        Map<Backup.Table, Map<String, byte[]>> tables = new EnumMap<>(Backup.Table.class);
        for (Backup.Table table : Backup.Table.values()) {
            Map<String, byte[]> records = new LinkedHashMap<>();
            for (Map.Entry<String, JsonNode> record :
                    json.required("topics").required(table.topic).properties()) {
                byte[] value = bytesOf(record.getValue());
                if (!table.valid.test(record.getKey(), value)) {
                    throw new IllegalArgumentException("one of its " + table.label + " is wrong");
                }
                records.put(record.getKey(), value);
            }
            tables.put(table, records);
        }
        return new Backup(
                Instant.parse(json.path("made").asText()),
                json.required("privacy_keys")
                        .valueStream()
                        .map(BackupFile::bytesOf)
                        .toList(),
                tables);
    }

    private static byte[] bytesOf(JsonNode text) {
        return Base64.getDecoder().decode(text.asText());
    }
}
