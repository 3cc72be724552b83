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
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.LongConsumer;

/** Reports every read of a recording's data. That gives progress and cancelling without any adapter's help. */
public final class MeteredView {
    private final Meter meter;

    /** The view of each whole that samples were cut from, so that its parts go on sharing one. */
    private final IdentityHashMap<Samples, Samples> wholes = new IdentityHashMap<>();

    private MeteredView(Meter meter) {
        this.meter = meter;
    }

    @FunctionalInterface
    private interface Meter {
        void count(long bytes) throws IOException;
    }

    /** A view whose reads fail once the context is cancelled, and otherwise report their bytes. */
    public static Recording of(Recording recording, Context context, LongConsumer progress) throws IOException {
        MeteredView view = new MeteredView(bytes -> {
            context.checkCancelled();
            progress.accept(bytes);
        });
        return Datasets.change(recording, (path, dataset) -> List.of(view.of(dataset)));
    }

    private Dataset of(Dataset dataset) {
        if (dataset instanceof Sampled sampled) {
            return sampled.withSamples(of(sampled.samples()));
        } else if (dataset instanceof Events events) {
            return events.withTable(of(events.table()));
        }
        Content content = dataset.content() instanceof Table table ? of(table) : of((Samples) dataset.content());
        return new Untimed(dataset.name(), content, ((Untimed) dataset).shape(), dataset.attributes());
    }

    private Samples of(Samples samples) {
        Samples view = metered(samples);
        return samples.framePart()
                .map(part -> view.asPartOf(wholes.computeIfAbsent(part.whole(), this::metered), part.firstValue()))
                .orElse(view);
    }

    private Samples metered(Samples samples) {
        return samples.withReader((first, into) -> {
            meter.count(into.limit());
            samples.read(first, into);
        });
    }

    private Table of(Table table) {
        return table.withReader((first, rows) -> {
            meter.count(rows * table.rowBytes());
            return table.read(first, rows);
        });
    }
}
