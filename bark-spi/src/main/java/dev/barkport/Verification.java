package dev.barkport;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.internal.compare.ContentDigest;
import dev.barkport.internal.context.FormatContext;
import dev.barkport.internal.view.MeteredView;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads an output back as any later user would: with no options but those that its format cannot do without. Its checksums,
 * its digest and the comparison run side by side, since a hash cannot use more than one thread.
 */
final class Verification {
    private final Format sink;
    private final Path target;
    private final Settings settings;
    private @Nullable String digest;

    Verification(Format sink, Path target, Settings settings) {
        this.sink = sink;
        this.target = target;
        this.settings = settings;
    }

    /** Fails unless the output holds what is expected. Returns its digest, as {@link Report#digest} describes it. */
    @Nullable
    String run(Recording expected, Path output, Context conversion) throws IOException {
        if (!sink.reads()) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    target.toString(),
                    "the format '" + sink.id() + "' cannot be read back",
                    "leave out --verify");
        }
        Settings plain = new Settings().threads(settings.threads);
        Map<String, String> options = sink.optionsToReadBack(expected);
        options.forEach((name, value) -> plain.option(sink.id() + "." + name, value));
        try (OperationScope reading =
                        new OperationScope(plain, FormatContext.Purpose.READING_BACK, output.getParent());
                Recording written = RecordingSource.of(output, sink).open(reading.context(sink.id()))) {
            List<Context.Check> work = new ArrayList<>();
            if (settings.digest && options.isEmpty() && !hasLoss(reading.notices())) {
                Recording cancellable = MeteredView.of(written, conversion, bytes -> {});
                work.add(() -> digest = ContentDigest.of(cancellable, reading.workers()));
            }
            work.add(() -> checkNone(Difference.between(expected, written, reading.workers())));
            reading.runBesideChecks(work);
        }
        return digest;
    }

    private static boolean hasLoss(List<Notice> notices) {
        return notices.stream().anyMatch(notice -> notice.level() == Notice.Level.LOSS);
    }

    private void checkNone(List<Difference> differences) throws BarkportException {
        if (!differences.isEmpty()) {
            throw new BarkportException(
                    "verify-failed",
                    target.toString(),
                    "the output does not read back as the source, so it was discarded: " + differences.get(0)
                            + (differences.size() > 1 ? " (and " + (differences.size() - 1) + " more)" : ""),
                    "keep the source; check the disk, and report this if it happens again");
        }
    }
}
