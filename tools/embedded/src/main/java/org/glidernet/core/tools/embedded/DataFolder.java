package org.glidernet.core.tools.embedded;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;
import org.glidernet.core.runtime.config.ArchivePath;

/**
 * What is in the data folder at one moment.
 *
 * @param segments those of each of Kafka's partitions, oldest first
 * @param archiveBytes of the archive, if that is in the folder
 * @param otherBytes of all other files
 */
record DataFolder(Map<TopicPartition, List<Segment>> segments, long archiveBytes, long otherBytes) {
    private static final Pattern PARTITION = Pattern.compile("(.+)-(\\d{1,9})");
    private static final Pattern SEGMENT = Pattern.compile("\\d{20}\\.log");
    // An index that is in use is 10 MB long and takes next to no room.
    private static final Pattern NOT_COUNTED = Pattern.compile(".*\\.(index|timeindex|deleted)");

    record Segment(long firstOffset, long bytes, long writtenAtMs) {}

    /** A file that goes while it is being read counts as empty. */
    static DataFolder read(Path folder, ArchivePath archive) {
        Map<TopicPartition, List<Segment>> segments = new HashMap<>();
        long otherBytes = read(folder.toAbsolutePath().normalize().toFile(), archive, segments);
        segments.values().forEach(list -> list.sort(Comparator.comparingLong(Segment::firstOffset)));
        long archiveBytes = archive instanceof ArchivePath.Folder own
                        && own.path().startsWith(folder.toAbsolutePath().normalize())
                ? read(own.path().toFile(), archive, new HashMap<>())
                : 0;
        return new DataFolder(segments, archiveBytes, otherBytes);
    }

    private static long read(File folder, ArchivePath archive, Map<TopicPartition, List<Segment>> segments) {
        Matcher partition = PARTITION.matcher(folder.getName());
        long otherBytes = 0;
        for (File file : requireNonNullElse(folder.listFiles(), new File[0])) {
            String name = file.getName();
            if (SEGMENT.matcher(name).matches() && partition.matches()) {
                segments.computeIfAbsent(
                                new TopicPartition(partition.group(1), Integer.parseInt(partition.group(2))),
                                absent -> new ArrayList<>())
                        .add(new Segment(Long.parseLong(name.substring(0, 20)), file.length(), file.lastModified()));
            } else if (!NOT_COUNTED.matcher(name).matches() && !archive.equals(new ArchivePath.Folder(file.toPath()))) {
                otherBytes += file.isDirectory() ? read(file, archive, segments) : file.length();
            }
        }
        return otherBytes;
    }

    long recordBytes() {
        return segments.values().stream()
                .flatMap(List::stream)
                .mapToLong(Segment::bytes)
                .sum();
    }

    /** Without the archive, which would otherwise push history out of Kafka. */
    long bytes() {
        return recordBytes() + otherBytes;
    }
}
