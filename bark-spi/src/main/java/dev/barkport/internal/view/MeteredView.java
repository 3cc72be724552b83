package dev.barkport.internal.view;

import dev.barkport.format.Context;
import dev.barkport.model.Content;
import dev.barkport.model.Dataset;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;

/** Reports every read of a recording's data. That gives progress and cancelling without any adapter's help. */
public final class MeteredView {
    private MeteredView() {}

    @FunctionalInterface
    private interface Meter {
        void count(long bytes) throws IOException;
    }

    /** A view whose reads fail once the context is cancelled, and otherwise report their bytes. */
    public static Recording of(Recording recording, Context context, LongConsumer progress) throws IOException {
        Meter meter = bytes -> {
            context.checkCancelled();
            progress.accept(bytes);
        };
        return Datasets.change(recording, (path, dataset) -> List.of(of(dataset, meter)));
    }

    private static Dataset of(Dataset dataset, Meter meter) {
        if (dataset instanceof Sampled sampled) {
            return sampled.withSamples(of(sampled.samples(), meter));
        } else if (dataset instanceof Events events) {
            return events.withTable(of(events.table(), meter));
        }
        Content content =
                dataset.content() instanceof Table table ? of(table, meter) : of((Samples) dataset.content(), meter);
        return new Untimed(dataset.name(), content, ((Untimed) dataset).shape(), dataset.attributes());
    }

    private static Samples of(Samples samples, Meter meter) {
        return samples.withReader((first, into) -> {
            meter.count(into.limit());
            samples.read(first, into);
        });
    }

    private static Table of(Table table, Meter meter) {
        return table.withReader((first, rows) -> {
            meter.count(rows * table.rowBytes());
            return table.read(first, rows);
        });
    }
}
