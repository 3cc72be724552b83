package dev.barkport.arrays;

import dev.barkport.model.Channel;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Words what a spike sorter, or any other reader of an array, must be told about it. */
final class LayoutSummary {
    private static final Pattern NUMBERED = Pattern.compile("(.*?)([0-9]{1,9})");

    private LayoutSummary() {}

    /** The stored samples, with the rate and the channels of the dataset that they come from. */
    static String of(Samples stored, Sampled source) {
        int count = stored.valuesPerFrame();
        StringJoiner text = new StringJoiner("; ");
        text.add(stored.type() + " (little-endian), "
                + (count == 1 ? "1 channel, " : count + " channels (interleaved), ")
                + ArrayOptions.spell(source.timebase().hertz()) + " Hz, " + stored.length() + " frames");
        if (source.samples().frameShape().size() > 1) {
            text.add("each frame is an array of " + source.samples().frameShape() + " in row-major order");
        }
        List<String> scales =
                source.channels().stream().map(LayoutSummary::scale).toList();
        if (source.channels().stream().anyMatch(channel -> channel.scale() != null)) {
            List<List<String>> runs = runs(scales, String::equals);
            text.add("scale: "
                    + (runs.size() == 1
                            ? scales.get(0)
                            : runs.stream()
                                    .map(run -> run.get(0) + " for " + run.size())
                                    .collect(Collectors.joining(", then "))));
        }
        List<String> names = source.channels().stream().map(Channel::name).toList();
        if (names.size() > 1 && names.stream().anyMatch(name -> !name.isEmpty())) {
            text.add("channel order: "
                    + runs(names, LayoutSummary::isNext).stream()
                            .map(LayoutSummary::range)
                            .collect(Collectors.joining(", ")));
        }
        return text.toString();
    }

    private static String scale(Channel channel) {
        return channel.scale() == null ? "unknown" : (channel.scale() + " " + channel.units()).strip();
    }

    private static String range(List<String> names) {
        if (names.size() > 2) {
            return names.get(0) + " to " + names.get(names.size() - 1);
        }
        return names.get(0).isEmpty() ? "unnamed" : String.join(", ", names);
    }

    /** Whether the names differ only in their last numbers, and those by one. */
    private static boolean isNext(String previous, String name) {
        Matcher first = NUMBERED.matcher(previous);
        Matcher second = NUMBERED.matcher(name);
        return first.matches()
                && second.matches()
                && first.group(1).equals(second.group(1))
                && Integer.parseInt(first.group(2)) + 1 == Integer.parseInt(second.group(2));
    }

    private static List<List<String>> runs(List<String> items, BiPredicate<String, String> continues) {
        List<List<String>> runs = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= items.size(); end++) {
            if (end == items.size() || !continues.test(items.get(end - 1), items.get(end))) {
                runs.add(items.subList(start, end));
                start = end;
            }
        }
        return runs;
    }
}
