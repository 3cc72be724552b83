package dev.barkport.phy.spike;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.phy.folder.Params;
import dev.barkport.phy.folder.PhyFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the frames that were sorted in a recording of any format, of which only the metadata is read. */
public final class SortedRecording {
    /** Readers name the samples after a gap so. */
    private static final Pattern PART = Pattern.compile("_part\\d+$");

    private static final Pattern DIGITS = Pattern.compile("0*(\\d+)");

    /** A sorter may have been told the nominal rate of a clock that was calibrated, or the reverse. */
    private static final double RATE_TOLERANCE = 1e-3;

    /** The notices of the recording that put the entry's start in doubt, and those that do so for the times of its frames. */
    private static final Set<String> START_DOUBTS = Set.of("assumed-start", "assumed-timezone");

    private static final Set<String> FRAME_DOUBTS =
            Set.of("missing-numbers", "unordered-numbers", "too-many-gaps", "unreadable-part", "other-recording");

    /** The order of {@code --concatenate}: by start, and else by name, with trial2 before trial10. */
    private static final Comparator<Entry> BY_START = Comparator.comparing(
                    (Entry entry) -> entry.timestamp().instant())
            .thenComparing(
                    entry -> DIGITS.matcher(entry.name()).replaceAll(number -> "%20s".formatted(number.group(1))));

    private SortedRecording() {}

    public static SortedFrames find(PhyFolder folder, Params params, Context context) throws IOException {
        String named = context.option("recording").orElse(null);
        EnclosingStream stream = named == null ? EnclosingStream.of(folder) : null;
        if (stream != null) {
            return stream.frames(params, context);
        } else if (named != null && !named.equals("none")) {
            return in(Path.of(named), context.option("dataset"), params.hertz(), context);
        } else if (context.option("dataset").isPresent()) {
            throw usage("-O phy.dataset", "no recording is named", "add -O phy.recording=PATH");
        }
        String place = folder.path().toString();
        if (context.option("entry").isPresent()) {
            context.note(
                    "assumed-axis",
                    place,
                    "the sorter's first frame is taken as the entry's time 0, with no gap after it;"
                            + " -O phy.recording=PATH looks both up");
        }
        String name = context.option("entry").orElse(folder.name());
        Entry entry = Entry.of(name, context.missingTimestamp(place).instant());
        return new SortedFrames(
                "",
                List.of(new SortedFrames.SortedEntry(entry, Timebase.of(params.hertz()))),
                List.of(new SortedFrames.Stretch(0, 0, 0)),
                Long.MAX_VALUE);
    }

    static SortedFrames in(Path path, Optional<String> datasetGlob, double hertz, Context context) throws IOException {
        Barkport barkport = Barkport.load();
        if (barkport.detect(path).filter(format -> format.id().equals("phy")).isPresent()) {
            throw usage("-O phy.recording", "'" + path + "' is a sorting", "name the recording that was sorted");
        }
        Settings settings = new Settings().listener(passingOnDoubts(context));
        context.zone().ifPresent(settings::zone);
        context.option("entry").ifPresent(settings::entry);
        List<Entry> entries = describe(barkport, path, settings);
        // Parts need not match the glob, so a second look only tells the names that do.
        datasetGlob.ifPresent(settings::dataset);
        List<Entry> selection = datasetGlob.isPresent() ? describe(barkport, path, settings) : entries;
        Set<String> chosen = selection.stream()
                .flatMap(entry -> entry.datasets().stream())
                .map(Dataset::name)
                .collect(Collectors.toSet());
        SortedFrames frames = endToEnd(entries, chosen, hertz, path.toString(), context);
        if (frames.entries().isEmpty()) {
            throw usage(
                    path.toString(),
                    "no chosen dataset is sampled at the sorter's " + Value.Numeric.of(hertz) + " Hz",
                    "check the recording and -O phy.dataset; -O phy.rate overrules params.py");
        } else if (frames.entries().size() > 1 && context.option("entry").isEmpty()) {
            throw usage(
                    path.toString(),
                    "several entries may have been sorted",
                    "choose with -O phy.entry, where '*' means all of them end to end: "
                            + listed(frames.entries().stream()
                                    .map(sorted -> sorted.entry().name())));
        }
        return frames;
    }

    private static List<Entry> describe(Barkport barkport, Path path, Settings settings) throws IOException {
        try (Recording recording = barkport.describe(path, settings)) {
            return recording.entries().stream().sorted(BY_START).toList();
        }
    }

    /** The spikes get their times from the recording, and so share its doubts about them. */
    private static Listener passingOnDoubts(Context context) {
        return new Listener() {
            @Override
            public void notice(Notice notice) {
                boolean matters = FRAME_DOUBTS.contains(notice.code())
                        || (START_DOUBTS.contains(notice.code()) && !context.userSets("timestamp"));
                if (matters && notice.level() == Notice.Level.LOSS) {
                    context.loss(notice.code(), notice.place(), notice.message());
                } else if (matters) {
                    context.warn(notice.code(), notice.place(), notice.message());
                }
            }
        };
    }

    private static SortedFrames endToEnd(
            List<Entry> entries, Set<String> chosen, double hertz, String place, Context context)
            throws BarkportException {
        List<SortedFrames.SortedEntry> sorted = new ArrayList<>();
        List<SortedFrames.Stretch> stretches = new ArrayList<>();
        Set<String> names = new HashSet<>();
        long length = 0;
        for (Entry entry : entries) {
            Map<String, List<Sampled>> signals = signals(entry, chosen, hertz);
            if (signals.isEmpty()) {
                if (context.option("entry").isPresent()) {
                    context.warn(
                            "assumed-recording", entry.name(), "it has no such samples, and is taken as not sorted");
                }
                continue;
            } else if (signals.values().stream()
                            .map(SortedRecording::timing)
                            .distinct()
                            .count()
                    > 1) {
                throw usage(
                        place,
                        "several datasets of '" + entry.name() + "' may have been sorted",
                        "choose one with -O phy.dataset: " + listed(signals.keySet().stream()));
            }
            if (stretches.size() > sorted.size()) {
                context.warn(
                        "assumed-recording",
                        entry.name(),
                        "an earlier entry has gaps, so these spikes are in place only if the sorter saw all its parts, _part2 and so on");
            }
            names.addAll(signals.keySet());
            List<Sampled> parts = signals.values().iterator().next();
            Timebase timebase = parts.get(0).timebase();
            for (Sampled part : parts) {
                double start = part.timebase().offsetIn(Timebase.SAMPLES) - timebase.offsetIn(Timebase.SAMPLES);
                stretches.add(new SortedFrames.Stretch(length, sorted.size(), Math.round(start)));
                length += part.samples().length();
            }
            if (entry.timestamp().instant().equals(Instant.EPOCH)) {
                context.missingTimestamp(place);
            }
            sorted.add(new SortedFrames.SortedEntry(entry.withMembers(List.of()), timebase));
        }
        return new SortedFrames(names.size() == 1 ? names.iterator().next() : "", sorted, stretches, length);
    }

    /** The datasets at the sorter's rate, each with its parts. Series of times that go with samples are no signals. */
    private static Map<String, List<Sampled>> signals(Entry entry, Set<String> chosen, double hertz) {
        Map<String, List<Sampled>> signals = new LinkedHashMap<>();
        for (Dataset dataset : entry.datasets()) {
            String name = PART.matcher(dataset.name()).replaceFirst("");
            if (dataset instanceof Sampled sampled
                    && Math.abs(sampled.timebase().hertz() / hertz - 1) < RATE_TOLERANCE
                    && chosen.contains(name)
                    && !name.endsWith("_timestamps")
                    && !name.endsWith("_sample_numbers")) {
                signals.computeIfAbsent(name, first -> new ArrayList<>()).add(sampled);
            }
        }
        signals.values()
                .forEach(parts -> parts.sort(
                        Comparator.comparingDouble(part -> part.timebase().offsetIn(Timebase.SAMPLES))));
        return signals;
    }

    /** Equal for datasets that give spikes the same times, such as the single channels of a probe. */
    private static List<?> timing(List<Sampled> parts) {
        return parts.stream()
                .map(part -> List.of(part.timebase(), part.samples().length()))
                .toList();
    }

    private static String listed(Stream<String> names) {
        List<String> all = names.toList();
        int shown = Math.min(all.size(), 8);
        return String.join(", ", all.subList(0, shown)) + (shown < all.size() ? ", ..." : "");
    }

    private static BarkportException usage(String place, String problem, String remedy) {
        return new BarkportException(BarkportException.USAGE, place, problem, remedy);
    }
}
