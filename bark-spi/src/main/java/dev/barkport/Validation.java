package dev.barkport;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.format.Workers;
import dev.barkport.internal.context.FormatContext;
import dev.barkport.internal.view.Datasets;
import dev.barkport.internal.view.MeteredView;
import dev.barkport.model.Dataset;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Checks a source by its format's rules, and then by reading all of it. */
final class Validation {
    private Validation() {}

    static List<Notice> of(Path path, Format format, Settings settings) throws IOException {
        try (OperationScope operation = new OperationScope(settings, FormatContext.Purpose.VALIDATING, null)) {
            Context context = operation.context(format.id());
            attempt(context, () -> format.validate(path, context));
            attempt(context, () -> {
                RecordingSource source = RecordingSource.of(path, format);
                try (Recording recording = operation.open(source, SourceState.of(source, settings.threads))) {
                    List<Dataset> datasets = Datasets.all(MeteredView.of(recording, context, bytes -> {}));
                    context.workers()
                            .forEach(
                                    datasets.size(),
                                    index -> attempt(context, () -> read(datasets.get((int) index), context)));
                }
            });
            return operation.notices();
        }
    }

    private static void read(Dataset dataset, Context context) throws IOException {
        if (dataset.content() instanceof Samples samples) {
            context.workers().stream(samples, (first, frames) -> {});
        } else if (dataset.content() instanceof Table table) {
            table.forEachBatch((first, batch) -> {});
        }
    }

    /** Whatever a reader refuses is a violation too. */
    private static void attempt(Context context, Workers.Finish check) throws IOException {
        try {
            check.run();
        } catch (BarkportException refusal) {
            if (refusal.code().equals(BarkportException.USAGE) || refusal.code().equals(FormatContext.CANCELLED)) {
                throw refusal;
            }
            context.violation(refusal.code(), refusal.place(), refusal.problem());
        }
    }
}
