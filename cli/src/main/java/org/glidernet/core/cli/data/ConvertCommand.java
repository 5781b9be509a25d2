package org.glidernet.core.cli.data;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicLong;
import org.glidernet.core.cli.command.CoreCommand;
import org.glidernet.core.cli.output.MessageView;
import org.glidernet.core.cli.output.Progress;
import org.glidernet.core.domain.aprs.Conversion;
import org.glidernet.core.domain.aprs.log.AprsLog;
import org.glidernet.core.runtime.config.Settings;
import org.glidernet.core.runtime.lifecycle.CommandException;
import org.glidernet.core.schemas.Message;
import org.glidernet.core.schemas.MessageCodec;
import org.glidernet.core.tools.history.log.CountedInput;
import org.glidernet.core.tools.history.log.SkipSummary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "convert", description = "Convert a saved APRS log to OGN Core messages, on standard output.")
public final class ConvertCommand extends CoreCommand {
    enum Format {
        JSONL,
        CBOR
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE|-",
            description = "The log, plain or gzipped. Default: standard input.")
    private String file = "-";

    @Option(
            names = "--format",
            paramLabel = "jsonl|cbor",
            description = "JSON Lines (the default), or CBOR behind TCP's length prefixes.")
    private Format format = Format.JSONL;

    @Option(
            names = "--at",
            paramLabel = "TIME",
            description = "When the log starts, as an ISO time or a date, in place of any dates in it.")
    private @Nullable String at;

    private final AtomicLong bytesRead = new AtomicLong();

    @Override
    protected boolean readsClientFile() {
        return false;
    }

    @Override
    protected void run(Settings settings) {
        Instant start = at == null ? null : argument("--at", at, AprsLog::parseStart);
        SkipSummary summary = new SkipSummary();
        try (AprsLog log = new AprsLog(watched(open(file)), start, Instant.now());
                Progress progress = out().progress("lines", new File(file).length())) {
            SkipSummary.warnIfUndated(log, out()::say);
            for (AprsLog.Entry entry = log.next(); entry != null; entry = log.next()) {
                Conversion.Converted converted = summary.count(entry);
                if (converted != null) {
                    converted.messages().forEach(this::write);
                }
                progress.update(bytesRead.get(), summary.lines());
            }
        } catch (IOException e) {
            throw CommandException.failed(
                    "cannot read " + file
                            + (summary.lines() == 0 ? "" : " past its first " + summary.lines() + " lines"),
                    e);
        }
        out().flush();
        summary.report(out()::say, file);
    }

    private void write(Message message) {
        if (format == Format.CBOR) {
            out().write(MessageCodec.frame(message));
        } else {
            out().line(MessageView.json(message).toString());
        }
    }

    /**
     * Wraps the input to count its bytes for the progress bar. It also flushes the output before each read, so that
     * converted lines appear at once when the input is a live pipe.
     */
    private InputStream watched(InputStream in) {
        return new CountedInput(in, bytesRead) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                out().flush();
                return super.read(buffer, offset, length);
            }
        };
    }
}
