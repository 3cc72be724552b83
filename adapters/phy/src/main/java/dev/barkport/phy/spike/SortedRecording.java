package dev.barkport.phy.spike;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.phy.folder.Params;
import dev.barkport.phy.folder.PhyFolder;
import java.io.IOException;
import java.nio.file.Files;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the frames that were sorted in a recording of any format, of which only the metadata is read. */
public final class SortedRecording {
    /** Readers name the samples after a gap so. */
    private static final Pattern PART = Pattern.compile("_part\\d+$");

    /** A sorter may have been told the nominal rate of a clock that was calibrated, or the reverse. */
    private static final double RATE_TOLERANCE = 1e-3;

    /** Sorters write into the folder of {@code continuous.dat}, or one or two below it. */
    private static final int MAX_DEPTH = 2;

    private SortedRecording() {}

    public static SortedFrames find(PhyFolder folder, Params params, Context context) throws IOException {
        String named = context.option("recording").orElse(null);
        Path stream = named == null ? enclosingStream(folder.path()) : null;
        if (stream != null) {
            return inEnclosing(stream, folder, params, context);
        } else if (named != null && !named.equals("none")) {
            return in(Path.of(named), context.option("entry"), context.option("dataset"), params.hertz(), context);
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

    /** The Open Ephys folder {@code recording/continuous/STREAM} in which a sorting lies, if any. */
    private static @Nullable Path enclosingStream(Path sorting) {
        Path folder = sorting.toAbsolutePath().normalize();
        for (int depth = 0; depth <= MAX_DEPTH && folder != null; depth++, folder = folder.getParent()) {
            if (Files.exists(folder.resolve("continuous.dat"))
                    && Files.exists(folder.resolve("../../structure.oebin"))) {
                return folder;
            }
        }
        return null;
    }

    private static SortedFrames inEnclosing(Path stream, PhyFolder folder, Params params, Context context)
            throws IOException {
        String name = String.valueOf(stream.getFileName());
        String place = folder.path().toString();
        String remedy =
                "if other samples were sorted, name them with -O phy.recording=PATH, or give -O phy.recording=none";
        SortedFrames frames;
        try {
            frames = in(
                    stream.resolve("../..").normalize(), Optional.empty(), Optional.of(name), params.hertz(), context);
        } catch (BarkportException unfit) {
            throw new BarkportException(
                    "unfit-recording",
                    place,
                    "it lies in a stream that gives it no time axis: " + unfit.problem(),
                    remedy,
                    unfit);
        }
        String message = "the spikes are put on the time axis of '" + name + "', in whose folder they lie";
        if (namesOnly(stream, Values.text(params.values().get("dat_path"), ""))) {
            context.note("assumed-recording", place, message);
        } else {
            context.warn("assumed-recording", place, message + ", though params.py names another file; " + remedy);
        }
        // The user's name for the entry wins, as it does without a recording.
        List<SortedFrames.SortedEntry> entries = frames.entries().stream()
                .map(sorted -> new SortedFrames.SortedEntry(
                        sorted.entry()
                                .withName(context.option("entry")
                                        .orElse(sorted.entry().name())),
                        sorted.timebase()))
                .toList();
        return new SortedFrames(frames.datasetName(), entries, frames.stretches(), frames.length());
    }

    /** Whether {@code dat_path} is one {@code continuous.dat}, and not that of another recording or stream. */
    private static boolean namesOnly(Path stream, String datPath) {
        String path = datPath.replaceAll("[\\\\/]+", "/").replaceAll("^\\[r?['\"]|['\"]]$", "");
        String own = stream.resolve("../..").normalize().getFileName() + "/continuous/" + stream.getFileName()
                + "/continuous.dat";
        return path.matches("[./]*continuous\\.dat")
                || (path.endsWith(own) && path.indexOf(".dat") == path.lastIndexOf(".dat"));
    }

    private static SortedFrames in(
            Path path, Optional<String> entryGlob, Optional<String> datasetGlob, double hertz, Context context)
            throws IOException {
        Barkport barkport = Barkport.load();
        if (barkport.detect(path).filter(format -> format.id().equals("phy")).isPresent()) {
            throw usage("-O phy.recording", "'" + path + "' is a sorting", "name the recording that was sorted");
        }
        Settings settings = new Settings();
        context.zone().ifPresent(settings::zone);
        entryGlob.ifPresent(settings::entry);
        List<SortedFrames.SortedEntry> entries = new ArrayList<>();
        List<SortedFrames.Stretch> stretches = new ArrayList<>();
        Set<String> names = new HashSet<>();
        long length = 0;
        try (Recording recording = barkport.describe(path, settings)) {
            Set<String> chosen = new HashSet<>();
            if (datasetGlob.isPresent()) {
                try (Recording selection = barkport.describe(path, settings.dataset(datasetGlob.get()))) {
                    selection
                            .entries()
                            .forEach(entry -> entry.datasets().forEach(dataset -> chosen.add(dataset.name())));
                }
            }
            for (Entry entry : recording.entries()) {
                Map<String, List<Sampled>> signals = signals(entry, chosen, hertz);
                if (signals.isEmpty()) {
                    continue;
                }
                names.addAll(signals.keySet());
                List<Sampled> parts = signals.values().iterator().next();
                if (signals.values().stream()
                                .map(SortedRecording::timing)
                                .distinct()
                                .count()
                        > 1) {
                    throw usage(
                            path.toString(),
                            "several datasets of '" + entry.name() + "' may have been sorted",
                            "choose one with -O phy.dataset: " + listed(signals.keySet().stream()));
                }
                Timebase timebase = parts.get(0).timebase();
                for (Sampled part : parts) {
                    double start = part.timebase().offsetIn(Timebase.SAMPLES) - timebase.offsetIn(Timebase.SAMPLES);
                    stretches.add(new SortedFrames.Stretch(length, entries.size(), Math.round(start)));
                    length += part.samples().length();
                }
                if (entry.timestamp().instant().equals(Instant.EPOCH)) {
                    context.missingTimestamp(path.toString());
                }
                entries.add(new SortedFrames.SortedEntry(entry.withMembers(List.of()), timebase));
            }
        }
        if (entries.isEmpty()) {
            throw usage(
                    path.toString(),
                    "no chosen dataset is sampled at the sorter's " + Value.Numeric.of(hertz) + " Hz",
                    "check the recording and -O phy.dataset; -O phy.rate overrules params.py");
        } else if (entries.size() > 1 && entryGlob.isEmpty()) {
            throw usage(
                    path.toString(),
                    "several entries may have been sorted",
                    "choose with -O phy.entry, where '*' means all of them end to end: "
                            + listed(entries.stream()
                                    .map(sorted -> sorted.entry().name())));
        }
        return new SortedFrames(names.size() == 1 ? names.iterator().next() : "", entries, stretches, length);
    }

    /** The datasets at the sorter's rate, each with its parts. Series of times that go with samples are no signals. */
    private static Map<String, List<Sampled>> signals(Entry entry, Set<String> chosen, double hertz) {
        Map<String, List<Sampled>> signals = new LinkedHashMap<>();
        for (Dataset dataset : entry.datasets()) {
            String name = PART.matcher(dataset.name()).replaceFirst("");
            if (dataset instanceof Sampled sampled
                    && Math.abs(sampled.timebase().hertz() / hertz - 1) < RATE_TOLERANCE
                    && (chosen.isEmpty() || chosen.contains(name))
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
