package org.glidernet.core.system.harness.process;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.storage.files.Storage;

/** An S3 server of the test's own, with the bucket "history". */
public final class Minio extends Child {
    private static final String USER = "ogn-tests";
    private static final String PASSWORD = "not-a-secret";

    private final int port = Lab.freePort();

    public Minio(Lab lab) throws IOException {
        super(lab.newFolder("minio"));
        lab.own(this);
        Files.createDirectories(folder().resolve("data/history"));
        // It would otherwise ask its makers for updates.
        spawn(List.of(
                "env",
                "MINIO_UPDATE=off",
                "MINIO_BROWSER=off",
                "MINIO_CALLHOME_ENABLE=off",
                "MINIO_CI_CD=on",
                "HOME=" + folder(),
                "MINIO_ROOT_USER=" + USER,
                "MINIO_ROOT_PASSWORD=" + PASSWORD,
                Lab.program("minio"),
                "server",
                "--address",
                "127.0.0.1:" + port,
                "data"));
        await().ignoreExceptions()
                .until(() -> Storage.of(Settings.of(settings("probe")))
                        .list("positions")
                        .isEmpty());
    }

    public Map<String, String> settings(String prefix) {
        return Map.of(
                "archive.path",
                "s3://history/" + prefix,
                "archive.s3.endpoint",
                "http://127.0.0.1:" + port,
                "archive.s3.access-key",
                USER,
                "archive.s3.secret-key",
                PASSWORD);
    }
}
