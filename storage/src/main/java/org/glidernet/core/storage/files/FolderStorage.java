package org.glidernet.core.storage.files;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.glidernet.core.storage.parquet.FileBytes;
import org.glidernet.core.storage.sort.Scratch;
import org.glidernet.core.storage.sort.ScratchFolder;
import org.jspecify.annotations.Nullable;

/** An archive in a folder. A file is written beside the tables, synced, and then renamed into its place. */
final class FolderStorage implements Storage {
    private static final String WORK = "_ogn/work";
    // A draft that is in use is at most as old as it takes to copy one day.
    private static final Duration ABANDONED_AFTER = Duration.ofMinutes(10);

    // A Core stops when the disk of its embedded Kafka is full, and the archive must not be the cause.
    private static final long KEPT_FOR_KAFKA_BYTES = 512 << 20;

    private final Path root;
    private final Path kafka;
    private volatile @Nullable ScratchFolder scratch;

    /** {@code kafka} is where an embedded Kafka would have its data. */
    FolderStorage(Path root, Path kafka) {
        this.kafka = kafka;
        this.root = root;
    }

    @Override
    public List<Item> list(String folder) throws IOException {
        List<Item> files = new ArrayList<>();
        for (String child : children(folder)) {
            String name = folder + "/" + child;
            try {
                BasicFileAttributes facts = factsOf(name);
                files.addAll(facts.isDirectory() ? list(name) : List.of(item(name, facts)));
            } catch (NoSuchFileException removedMeanwhile) {
                // What took its place may have come after the folder was read.
                if (!Files.exists(root.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    return list(folder);
                }
            }
        }
        return files;
    }

    private BasicFileAttributes factsOf(String name) throws IOException {
        return Files.readAttributes(root.resolve(name), BasicFileAttributes.class);
    }

    private static Item item(String name, BasicFileAttributes facts) {
        return new Item(name, facts.size(), facts.fileKey() + " " + facts.lastModifiedTime());
    }

    @Override
    public List<String> folders(String folder) throws IOException {
        return children(folder).stream()
                .filter(child -> Files.isDirectory(root.resolve(folder).resolve(child)))
                .toList();
    }

    private List<String> children(String folder) throws IOException {
        try (Stream<Path> all = Files.list(root.resolve(folder))) {
            return all.map(child -> child.getFileName().toString()).sorted().toList();
        } catch (NoSuchFileException | java.nio.file.NotDirectoryException none) {
            return List.of();
        }
    }

    @Override
    public FileBytes open(Item file) throws IOException {
        try {
            OpenFile opened = new OpenFile(FileChannel.open(root.resolve(file.name())), file.bytes());
            if (!isCurrent(file)) {
                opened.close();
                throw new GoneException(file);
            }
            return opened;
        } catch (NoSuchFileException e) {
            throw new GoneException(file);
        }
    }

    private boolean isCurrent(Item file) {
        try {
            return item(file.name(), factsOf(file.name())).equals(file);
        } catch (IOException e) {
            return false;
        }
    }

    private record OpenFile(FileChannel channel, long size) implements FileBytes {
        @Override
        public byte[] read(long position, int count) throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(count);
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, position + bytes.position()) < 0) {
                    throw new EOFException("a file has become shorter while it was read");
                }
            }
            return bytes.array();
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    @Override
    public void replace(Map<String, Scratch> added, List<String> removed) throws IOException {
        Map<Path, Path> drafts = new TreeMap<>();
        try {
            for (Map.Entry<String, Scratch> file : added.entrySet()) {
                if (file.getValue().size() > 0) {
                    scratchFolder().requireRoom(file.getValue().size());
                }
                Path draft = scratchFolder().path().resolve(UUID.randomUUID() + ".part");
                drafts.put(root.resolve(file.getKey()), draft);
                copy(file.getValue(), draft, file.getKey().endsWith(".key"));
            }
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                create(parentOf(draft.getKey()));
                Files.move(draft.getValue(), draft.getKey(), StandardCopyOption.ATOMIC_MOVE);
            }
            for (Path folder : drafts.keySet().stream()
                    .map(FolderStorage::parentOf)
                    .distinct()
                    .toList()) {
                sync(folder);
            }
        } finally {
            for (Path draft : drafts.values()) {
                Files.deleteIfExists(draft);
            }
        }
        for (String name : removed) {
            Files.deleteIfExists(root.resolve(name));
            Path folder = parentOf(root.resolve(name));
            // That succeeds only if it is empty now.
            if (!Files.isSymbolicLink(folder)) {
                folder.toFile().delete();
            }
        }
    }

    private static Path parentOf(Path path) {
        return requireNonNull(path.getParent());
    }

    private static void copy(Scratch content, Path draft, boolean secret) throws IOException {
        try (FileChannel file = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            if (secret) {
                Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-------"));
            }
            content.input().transferTo(Channels.newOutputStream(file));
            file.force(true);
        }
    }

    /** A new folder outlasts a power cut only once the folder above it is synced. */
    private static void create(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            create(parentOf(folder));
            Files.createDirectories(folder);
            sync(parentOf(folder));
        }
    }

    private static void sync(Path folder) throws IOException {
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        }
    }

    @Override
    public ScratchFolder scratchFolder() throws IOException {
        Path work = root.resolve(WORK);
        create(work);
        ScratchFolder known = scratch;
        if (known == null) {
            boolean shared = Files.isDirectory(kafka)
                    && Files.getAttribute(kafka, "unix:dev").equals(Files.getAttribute(work, "unix:dev"));
            known = new ScratchFolder(work, shared ? KEPT_FOR_KAFKA_BYTES : 0);
            scratch = known;
        }
        return known;
    }

    @Override
    public void sweep(Instant now) throws IOException {
        for (String name : children(WORK)) {
            File draft = root.resolve(WORK).resolve(name).toFile();
            if (draft.lastModified() < now.minus(ABANDONED_AFTER).toEpochMilli()) {
                draft.delete();
            }
        }
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
