package dev.barkport.internal.view;

import dev.barkport.format.Buffers;
import dev.barkport.format.Context;
import dev.barkport.internal.memory.Transpose;
import dev.barkport.model.Attributes;
import dev.barkport.model.Channel;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Keeps the channels that match by name, or by number counted from 0, in their stored order. A dataset of one unnamed
 * channel lends it its name. Sampled datasets with no such channel are left out; events and untimed data stay.
 */
public final class ChannelSelection {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");

    private ChannelSelection() {}

    /** A pattern that matches nothing is an error, and a range that no dataset fills gets a warning. */
    public static Recording of(Recording recording, List<String> patterns, Context context) throws IOException {
        List<NameGlob> globs = patterns.stream().map(NameGlob::new).toList();
        int[] mostMatches = new int[patterns.size()];
        Set<String> allNames = new LinkedHashSet<>();
        Recording selected = Datasets.change(recording, (path, dataset) -> {
            if (!(dataset instanceof Sampled sampled)) {
                return List.of(dataset);
            }
            List<String> names = namesOf(sampled);
            IntStream.range(0, names.size())
                    .forEach(i -> allNames.add(names.get(i).isEmpty() ? Integer.toString(i) : names.get(i)));
            BitSet kept = new BitSet();
            for (int i = 0; i < patterns.size(); i++) {
                int[] found = matching(patterns.get(i), globs.get(i), names);
                Arrays.stream(found).forEach(kept::set);
                mostMatches[i] = Math.max(mostMatches[i], found.length);
            }
            return kept.isEmpty()
                    ? List.of()
                    : List.of(only(sampled, kept.stream().toArray()));
        });
        for (int i = 0; i < patterns.size(); i++) {
            if (mostMatches[i] == 0) {
                throw Selection.nothingMatches("channel", patterns.get(i), allNames.stream());
            }
            warnOfShortRange(patterns.get(i), mostMatches[i], context);
        }
        return selected;
    }

    /** Where each channel is a dataset, all have the number 0, and so 0-3 keeps them all. */
    private static void warnOfShortRange(String pattern, int mostMatches, Context context) {
        Matcher range = RANGE.matcher(pattern);
        if (range.matches() && mostMatches <= Integer.parseInt(range.group(2)) - Integer.parseInt(range.group(1))) {
            context.warn(
                    "channels-absent",
                    "--channel " + pattern,
                    "no dataset has more than " + mostMatches
                            + " of these channels; numbers count from 0 in each dataset, so datasets of one channel need --merge-channels, or their names");
        }
    }

    private static List<String> namesOf(Sampled sampled) {
        List<String> names = sampled.channels().stream().map(Channel::name).toList();
        return names.equals(List.of("")) ? List.of(sampled.name()) : names;
    }

    /** Names win, since channels may be named 1, 2, 3. */
    private static int[] matching(String pattern, NameGlob glob, List<String> names) {
        Matcher range = RANGE.matcher(pattern);
        Predicate<String> test =
                !range.matches() ? glob::matches : text -> text.equals(pattern) || inRange(text, range);
        int[] byName = IntStream.range(0, names.size())
                .filter(i -> !names.get(i).isEmpty() && test.test(names.get(i)))
                .toArray();
        return byName.length > 0
                ? byName
                : IntStream.range(0, names.size())
                        .filter(i -> test.test(Integer.toString(i)))
                        .toArray();
    }

    private static boolean inRange(String text, Matcher range) {
        return text.matches("\\d{1,9}")
                && Integer.parseInt(text) >= Integer.parseInt(range.group(1))
                && Integer.parseInt(text) <= Integer.parseInt(range.group(2));
    }

    private static Sampled only(Sampled sampled, int[] kept) {
        if (kept.length == sampled.channels().size()) {
            return sampled;
        }
        Samples all = sampled.samples();
        Samples samples = new Samples(
                        all.type(),
                        all.length(),
                        kept.length == 1 ? List.of() : List.of(kept.length),
                        (first, into) -> read(all, kept, first, into))
                .withGranule(all.blockFrames());
        List<Channel> channels =
                Arrays.stream(kept).mapToObj(sampled.channels()::get).toList();
        // Origins no longer fit.
        return new Sampled(
                sampled.name(),
                samples,
                sampled.timebase(),
                channels,
                Attributes.of(sampled.attributes().values()));
    }

    /** Reads block by block, since whole frames can be hundreds of times larger than what is kept of them. */
    private static void read(Samples all, int[] kept, long firstFrame, ByteBuffer into) throws IOException {
        int size = all.type().size();
        int frameBytes = kept.length * size;
        int frames = into.limit() / frameBytes;
        ByteBuffer block = Buffers.take(Math.min(frames, all.blockFrames()) * all.frameBytes());
        try {
            for (int done = 0; done < frames; done += all.blockFrames()) {
                int count = Math.min(frames - done, all.blockFrames());
                all.read(firstFrame + done, block.position(0).limit(count * all.frameBytes()));
                for (int i = 0, run; i < kept.length; i += run) {
                    run = 1;
                    while (i + run < kept.length && kept[i + run] == kept[i] + run) {
                        run++;
                    }
                    Transpose.copyColumn(
                            block,
                            kept[i] * size,
                            all.frameBytes(),
                            into,
                            done * frameBytes + i * size,
                            frameBytes,
                            count,
                            run * size);
                }
            }
        } finally {
            Buffers.give(block);
        }
    }
}
