package org.glidernet.core.storage.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.davidmoten.aws.lw.client.HttpMethod;
import com.github.davidmoten.aws.lw.client.Request;
import com.github.davidmoten.aws.lw.client.Response;
import com.github.davidmoten.aws.lw.client.xml.XmlElement;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.glidernet.core.storage.parquet.FileBytes;
import org.glidernet.core.storage.sort.Scratch;
import org.glidernet.core.storage.sort.ScratchFolder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An archive on S3. It needs no conditional writes, which many servers lack. */
final class S3Storage implements Storage {
    private static final Logger LOG = LoggerFactory.getLogger(S3Storage.class);
    // A part is on the heap while it is sent. S3 takes none that is smaller, but for the last.
    private static final int PART_BYTES = 5 << 20;
    private static final Duration ABANDONED_AFTER = Duration.ofHours(6);
    private static final int MOST_IN_A_DELETION = 1_000;
    private static final int FORBIDDEN = 403;
    private static final int NOT_FOUND = 404;
    private static final int CHANGED = 412;
    private static final int PAST_THE_END = 416;

    private final S3Bucket bucket;

    S3Storage(S3Bucket bucket) {
        this.bucket = bucket;
    }

    @Override
    public List<Item> list(String folder) throws IOException {
        List<Item> files = new ArrayList<>();
        forEach(
                folder,
                false,
                found -> files.add(new Item(
                        found.content("Key").substring(bucket.prefix().length()),
                        Long.parseLong(found.content("Size")),
                        found.content("ETag"))));
        files.sort(Comparator.comparing(Item::name));
        return files;
    }

    @Override
    public List<String> folders(String folder) throws IOException {
        SortedSet<String> names = new TreeSet<>();
        int start = bucket.prefix().length() + folder.length() + 1;
        forEach(
                folder,
                true,
                found -> names.add(found.content("Prefix").substring(start).replace("/", "")));
        return List.copyOf(names);
    }

    private void forEach(String folder, boolean folders, Consumer<XmlElement> action) throws IOException {
        String token = "";
        do {
            Request request = bucket.request().query("list-type", "2").query("prefix", bucket.prefix() + folder + "/");
            if (folders) {
                request.query("delimiter", "/");
            }
            if (!token.isEmpty()) {
                request.query("continuation-token", token);
            }
            XmlElement page = bucket.document(request, "ListBucketResult");
            page.childrenWithName(folders ? "CommonPrefixes" : "Contents").forEach(action);
            token = S3Bucket.text(page, "NextContinuationToken");
        } while (!token.isEmpty());
    }

    @Override
    public FileBytes open(Item file) {
        return new FileBytes() {
            @Override
            public long size() {
                return file.bytes();
            }

            @Override
            public byte[] read(long position, int count) throws IOException {
                Response answer = bucket.call(
                        bucket.request(HttpMethod.GET, file.name())
                                .header("Range", "bytes=" + position + "-" + (position + count - 1))
                                .header("If-Match", file.version()),
                        NOT_FOUND,
                        CHANGED,
                        PAST_THE_END);
                if (!answer.isOk()) {
                    throw new GoneException(file);
                } else if (answer.content().length != count) {
                    throw new IOException(
                            "the S3 server sent " + answer.content().length + " bytes, expected " + count);
                }
                return answer.content();
            }
        };
    }

    @Override
    public void replace(Map<String, Scratch> added, List<String> removed) throws IOException {
        List<Upload> uploads = new ArrayList<>();
        try {
            for (Map.Entry<String, Scratch> file : new TreeMap<>(added).entrySet()) {
                Upload upload = new Upload(file.getKey(), file.getValue());
                uploads.add(upload);
                upload.prepare();
            }
            for (Upload upload : uploads) {
                upload.publish();
            }
        } finally {
            uploads.forEach(Upload::abandon);
        }
        for (int from = 0; from < removed.size(); from += MOST_IN_A_DELETION) {
            List<String> some = removed.subList(from, Math.min(removed.size(), from + MOST_IN_A_DELETION));
            if (some.size() == 1 || !deleteTogether(some)) {
                for (String name : some) {
                    bucket.call(bucket.request(HttpMethod.DELETE, name), NOT_FOUND);
                }
            }
        }
    }

    /** Until they are gone, queries see their rows twice. Returns false if any is left, as some servers lack this call. */
    private boolean deleteTogether(List<String> names) {
        byte[] body = names.stream()
                .map(name -> "<Object><Key>"
                        + (bucket.prefix() + name).replace("&", "&amp;").replace("<", "&lt;") + "</Key></Object>")
                .collect(Collectors.joining("", "<Delete><Quiet>true</Quiet>", "</Delete>"))
                .getBytes(UTF_8);
        try {
            String checksum = Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("MD5").digest(body));
            Request request = bucket.request()
                    .method(HttpMethod.POST)
                    .query("delete", "")
                    .header("Content-Type", "application/xml")
                    .header("Content-MD5", checksum)
                    .requestBody(body);
            return bucket.document(request, "DeleteResult")
                    .childrenWithName("Error")
                    .isEmpty();
        } catch (IOException | NoSuchAlgorithmException e) {
            LOG.debug("cannot delete several files at once", e);
            return false;
        }
    }

    /** A large file is sent in parts first, which nobody sees until they are joined. */
    private final class Upload {
        private final String name;
        private final Scratch content;
        private final StringBuilder parts = new StringBuilder();
        private @Nullable String id;

        Upload(String name, Scratch content) {
            this.name = name;
            this.content = content;
        }

        void prepare() throws IOException {
            if (content.size() <= PART_BYTES) {
                return;
            }
            id = bucket.document(posting(new byte[0]).query("uploads", ""), "InitiateMultipartUploadResult")
                    .content("UploadId");
            InputStream in = content.input();
            for (long number = 1; (number - 1) * PART_BYTES < content.size(); number++) {
                Response answer = bucket.call(putting(in.readNBytes(PART_BYTES))
                        .query("partNumber", Long.toString(number))
                        .query("uploadId", id));
                parts.append("<Part><PartNumber>" + number + "</PartNumber><ETag>"
                        + answer.headersLowerCaseKey()
                                .getOrDefault("etag", List.of(""))
                                .get(0) + "</ETag></Part>");
            }
        }

        void publish() throws IOException {
            if (id == null) {
                bucket.call(putting(content.input().readAllBytes()));
                return;
            }
            byte[] list = ("<CompleteMultipartUpload>" + parts + "</CompleteMultipartUpload>").getBytes(UTF_8);
            bucket.document(posting(list).query("uploadId", id), "CompleteMultipartUploadResult");
            id = null;
        }

        private Request putting(byte[] body) {
            return bucket.request(HttpMethod.PUT, name).requestBody(body);
        }

        private Request posting(byte[] body) {
            return bucket.request(HttpMethod.POST, name)
                    .header("Content-Type", "application/octet-stream")
                    .requestBody(body);
        }

        void abandon() {
            try {
                if (id != null) {
                    abort(name, id);
                }
            } catch (IOException e) {
                // The next sweep removes its parts.
            }
        }
    }

    private void abort(String name, String uploadId) throws IOException {
        bucket.call(bucket.request(HttpMethod.DELETE, name).query("uploadId", uploadId), NOT_FOUND, FORBIDDEN);
    }

    @Override
    public ScratchFolder scratchFolder() {
        return ScratchFolder.ofTheSystem();
    }

    @Override
    public void sweep(Instant now) throws IOException {
        Request unfinished = bucket.request().query("uploads", "").query("prefix", bucket.prefix());
        // With no right to see them, their removal is up to the bucket's lifecycle rules.
        if (!bucket.call(unfinished, FORBIDDEN).isOk()) {
            return;
        }
        for (XmlElement upload :
                bucket.document(unfinished, "ListMultipartUploadsResult").childrenWithName("Upload")) {
            String name = upload.content("Key").substring(bucket.prefix().length());
            // The bucket can hold others' uploads too.
            if (name.matches("[a-z]+/date=[\\d-]+/[^/]+\\.parquet")
                    && Instant.parse(upload.content("Initiated")).isBefore(now.minus(ABANDONED_AFTER))) {
                abort(name, upload.content("UploadId"));
            }
        }
    }

    @Override
    public String toString() {
        return bucket.toString();
    }
}
