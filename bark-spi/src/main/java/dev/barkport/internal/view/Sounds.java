package dev.barkport.internal.view;

import dev.barkport.model.Container;
import dev.barkport.model.Sampled;
import java.util.Comparator;
import java.util.List;

/** Tells which of an entry's datasets a label file refers to. Its times count from that sound's first sample. */
public final class Sounds {
    /** ARF's code for acoustic data. */
    private static final double ACOUSTIC = 1;

    private Sounds() {}

    /** The sampled datasets that are marked as acoustic, or else all; the one of the highest rate first, which is the sound. */
    public static List<Sampled> candidatesIn(Container entry) {
        List<Sampled> all = entry.members().stream()
                .filter(Sampled.class::isInstance)
                .map(Sampled.class::cast)
                .sorted(Comparator.comparingDouble(
                        sampled -> -sampled.timebase().hertz()))
                .toList();
        List<Sampled> acoustic = all.stream()
                .filter(sampled -> sampled.attributes().number("datatype").orElse(0) == ACOUSTIC)
                .toList();
        return acoustic.isEmpty() ? all : acoustic;
    }
}
