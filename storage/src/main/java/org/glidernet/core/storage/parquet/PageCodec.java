package org.glidernet.core.storage.parquet;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Compresses Parquet's pages. */
enum PageCodec implements CompressionCodecFactory.BytesInputCompressor {
    GZIP {
        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (OutputStream gzip = new QuickGzip(packed)) {
                page.writeAllTo(gzip);
            }
            return BytesInput.from(packed.toByteArray());
        }
    },
    ZSTD {
        @Override
        public BytesInput compress(BytesInput page) throws IOException {
            ByteArrayOutputStream plain = new ByteArrayOutputStream((int) page.size());
            page.writeAllTo(plain);
            return BytesInput.from(Zstd.compress(plain.toByteArray(), ZSTD_LEVEL));
        }
    };

    private static final int ZSTD_LEVEL = 3;

    @Override
    public CompressionCodecName getCodecName() {
        return CompressionCodecName.valueOf(name());
    }

    @Override
    public void release() {}

    static byte[] decompress(CompressionCodec codec, byte[] packed, int size) throws IOException {
        try {
            return switch (codec) {
                case UNCOMPRESSED -> packed;
                case ZSTD -> Zstd.decompress(packed, size);
                case GZIP -> new GZIPInputStream(new ByteArrayInputStream(packed)).readNBytes(size);
                default ->
                    throw new UnreadableFileException("it is compressed with " + codec + ", expected ZSTD or GZIP");
            };
        } catch (ZstdException e) {
            throw new UnreadableFileException("a page is damaged", e);
        }
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 8_192);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
