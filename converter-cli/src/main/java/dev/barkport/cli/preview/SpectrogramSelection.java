package dev.barkport.cli.preview;

import dev.barkport.cli.preview.analysis.SpectralResolution;
import dev.barkport.format.BarkportException;
import dev.barkport.internal.view.Selection;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decides which datasets get a spectrogram: sound, and those that the user names. */
final class SpectrogramSelection {
    // The codes of the attribute datatype, as ARF defines them and other formats carry them.
    private static final int UNDEFINED = 0;
    private static final int ACOUSTIC = 1;

    /** What sound is called by custom, also once it is converted from a sound file. Split channels add to the name. */
    private static final String SOUND_NAME = "pcm";

    /** A window's worth of whole frames must fit in memory. This is room for 4,096 channels of float32. */
    private static final int MAX_FRAME_BYTES = 16 << 10;

    private final SpectrogramOptions options;

    /** Each is the name of an entry and that of a dataset in it. */
    private final Set<List<String>> named = new HashSet<>();

    private SpectrogramSelection(SpectrogramOptions options) {
        this.options = options;
    }

    /** Fails if a pattern matches no dataset that can have a spectrogram. */
    static SpectrogramSelection of(Recording recording, SpectrogramOptions options) throws BarkportException {
        SpectrogramSelection selection = new SpectrogramSelection(options);
        if (!options.patterns().isEmpty()) {
            for (Entry entry : matching(recording, options.patterns()).entries()) {
                entry.datasets().forEach(dataset -> selection.named.add(List.of(entry.name(), dataset.name())));
            }
        }
        return selection;
    }

    private static Recording matching(Recording recording, List<String> patterns) throws BarkportException {
        List<Node> candidates = recording.entries().stream()
                .<Node>map(entry -> entry.withMembers(entry.members().stream()
                        .filter(SpectrogramSelection::canHaveOne)
                        .toList()))
                .toList();
        try {
            return Selection.datasets(List.of(recording.withMembers(candidates)), patterns, Set.of())
                    .get(0);
        } catch (BarkportException unmatched) {
            throw new BarkportException(
                    unmatched.code(),
                    "--spectrogram",
                    unmatched.problem() + " among those that can have a spectrogram",
                    unmatched.remedy(),
                    unmatched);
        }
    }

    /** Whether it is a series of real numbers in time, or several side by side. */
    private static boolean canHaveOne(Node node) {
        if (!(node instanceof Sampled sampled) || !TimeAxis.canPlace(sampled)) {
            return false;
        }
        Samples samples = sampled.samples();
        return !samples.type().isComplex()
                && samples.valuesPerFrame() == samples.channelCount()
                && samples.frameBytes() <= MAX_FRAME_BYTES;
    }

    boolean includes(Entry entry, Dataset dataset) {
        return canHaveOne(dataset)
                && dataset.content().length() > 0
                && (isSound(dataset) || named.contains(List.of(entry.name(), dataset.name())));
    }

    private boolean isSound(Dataset dataset) {
        double datatype = dataset.attributes().number("datatype").orElse(UNDEFINED);
        if (datatype != UNDEFINED) {
            return datatype == ACOUSTIC;
        }
        return options.soundFormat() || dataset.name().startsWith(SOUND_NAME);
    }

    /** How many spectrograms an entry would get: one for each channel of each dataset that is included. */
    long count(Entry entry) {
        return entry.datasets().stream()
                .filter(dataset -> includes(entry, dataset))
                .mapToLong(dataset -> ((Sampled) dataset).channels().size())
                .sum();
    }

    SpectralResolution resolution(Sampled sampled) {
        return SpectralResolution.of(sampled.timebase().hertz(), options.maxHertz());
    }
}
