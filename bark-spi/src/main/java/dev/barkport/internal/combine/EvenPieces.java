package dev.barkport.internal.combine;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;

/** Cuts an entry into pieces of one length. The first and the last also take the events before and after all samples. */
final class EvenPieces {
    private EvenPieces() {}

    static List<Piece> in(Entry entry, double seconds) throws IOException {
        List<SampleSpan> spans = SampleSpan.allOf(entry);
        Optional<SampleSpan> fastest = spans.stream().max(Comparator.comparingDouble(SampleSpan::hertz));
        double begin = spans.stream().mapToDouble(SampleSpan::start).min().orElse(0);
        double lastTime = spans.isEmpty()
                ? lastEvent(entry)
                : spans.stream()
                        .mapToDouble(span -> span.secondsAt((double) (span.length() - 1)))
                        .max()
                        .orElseThrow();
        if ((lastTime - begin) / seconds > Piece.MAX_PER_ENTRY
                || (fastest.isPresent() && seconds * fastest.get().hertz() < 1)) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "--split-every",
                    "pieces of " + seconds + " s are too short for '" + entry.name() + "'",
                    "give a length in seconds of at least one frame, which makes at most " + Piece.MAX_PER_ENTRY
                            + " pieces");
        }
        LongToDoubleFunction boundary = number -> {
            double time = begin + (double) number * seconds;
            return fastest.map(span -> span.snapDown(time)).orElse(time);
        };
        List<Piece> pieces = new ArrayList<>();
        boolean last = false;
        for (long number = 0; !last; number++) {
            double from = boundary.applyAsDouble(number);
            double to = boundary.applyAsDouble(number + 1);
            last = to > lastTime + EventShift.NEGLIGIBLE_SECONDS;
            EventCut.TimeSpan span = new EventCut.TimeSpan(
                    number == 0 ? Double.NEGATIVE_INFINITY : from, last ? Double.POSITIVE_INFINITY : to);
            pieces.add(new Piece(number, from, span, Map.of()));
        }
        return pieces;
    }

    private static double lastEvent(Entry entry) throws IOException {
        DoubleAccumulator last = new DoubleAccumulator(Math::max, 0);
        for (Dataset dataset : entry.datasets()) {
            if (dataset instanceof Events events) {
                int column = events.table().indexOf(Events.START);
                events.table()
                        .forEachBatch((first, batch) -> IntStream.range(
                                        0, batch.get(column).length())
                                .mapToDouble(batch.get(column)::getDouble)
                                .filter(Double::isFinite)
                                .max()
                                .stream()
                                .map(events::toSeconds)
                                .filter(Double::isFinite)
                                .forEach(last::accumulate));
            }
        }
        return last.get();
    }
}
