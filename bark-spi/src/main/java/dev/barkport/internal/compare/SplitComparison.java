package dev.barkport.internal.compare;

import dev.barkport.format.Workers;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Compares datasets that were cut from the same frames, on either side, all at once, since reading them one by one takes
 * a scratch copy.
 * It only finds what is equal, and leaves differences to be described dataset by dataset.
 */
final class SplitComparison {
    private SplitComparison() {}

    private record Pair(String name, int firstValue, Samples part, Samples other) {}

    /** The names of the members whose samples prove to be those of their namesakes in {@code others}. */
    static Set<String> equalParts(List<Node> members, Map<String, Node> others, Workers workers) throws IOException {
        Map<Samples, List<Pair>> byWhole = new LinkedHashMap<>();
        for (Node member : members) {
            if (member instanceof Sampled first && others.get(member.name()) instanceof Sampled second) {
                boolean firstIsCut = first.samples().framePart().isPresent();
                Samples cut = (firstIsCut ? first : second).samples();
                Samples other = (firstIsCut ? second : first).samples();
                cut.framePart()
                        .ifPresent(part -> byWhole.computeIfAbsent(part.whole(), any -> new ArrayList<>())
                                .add(new Pair(member.name(), part.firstValue(), cut, other)));
            }
        }
        Set<String> equal = new HashSet<>();
        for (Map.Entry<Samples, List<Pair>> split : byWhole.entrySet()) {
            if (areEqual(split.getKey(), split.getValue(), workers)) {
                split.getValue().forEach(pair -> equal.add(pair.name));
            }
        }
        return equal;
    }

    private static boolean areEqual(Samples whole, List<Pair> pairs, Workers workers) throws IOException {
        pairs.sort(Comparator.comparingInt(Pair::firstValue));
        int values = 0;
        for (Pair pair : pairs) {
            if (pair.firstValue != values
                    || pair.part.type() != pair.other.type()
                    || !pair.part.shape().equals(pair.other.shape())) {
                return false;
            }
            values += pair.part.valuesPerFrame();
        }
        if (values != whole.valuesPerFrame()) {
            return false;
        }
        DifferenceLog differences = new DifferenceLog();
        new ContentComparison("", workers, differences)
                .compare(
                        whole,
                        Samples.interleave(pairs.stream().map(Pair::other).toList()));
        return differences.list().isEmpty();
    }
}
