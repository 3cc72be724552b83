package dev.barkport.cli.preview;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user's source and flags say about spectrograms.
 *
 * @param soundFormat whether the source is in a format for sound
 * @param patterns the names of datasets that get one whether they are sound or not
 * @param maxHertz the top of the frequency axis, if the user chose one
 */
public record SpectrogramOptions(
        boolean soundFormat,
        List<String> patterns,
        @Nullable Double maxHertz) {}
