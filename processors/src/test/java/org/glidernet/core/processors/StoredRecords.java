package org.glidernet.core.processors;

import static org.glidernet.core.processors.Flight.NOON;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;
import org.glidernet.core.runtime.kafka.TextHeaders;

/** Records as the releases wrote them. Every later release must read them, so the files only grow. */
final class StoredRecords {
    private static final List<String> FILES = List.of("stored-0.1.0.tsv", "stored-format-2.tsv", "stored-0.2.0.tsv");

    private StoredRecords() {}

    static byte[] value(String place, String key) throws IOException {
        return record(place, key).value();
    }

    /** {@code place} is a topic, a store or a header. */
    static ProducerRecord<String, byte[]> record(String place, String key) throws IOException {
        List<String> lines = new ArrayList<>();
        for (String file : FILES) {
            lines.addAll(Files.readAllLines(Path.of("src/test/resources", file)));
        }
        String[] cells = lines.stream()
                .filter(line -> line.startsWith(place + "\t" + key + "\t"))
                .findFirst()
                .orElseThrow()
                .split("\t");
        List<Header> headers = Stream.of(cells)
                .skip(3)
                .map(cell -> cell.split("=", 2))
                .map(pair -> TextHeaders.of(pair[0], pair[1]))
                .toList();
        return new ProducerRecord<>(
                place, null, NOON * 1_000, key, HexFormat.of().parseHex(cells[2]), headers);
    }
}
