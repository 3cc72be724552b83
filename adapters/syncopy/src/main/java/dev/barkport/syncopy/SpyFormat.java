package dev.barkport.syncopy;

import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import dev.barkport.syncopy.object.ObjectNames;
import dev.barkport.syncopy.object.ObjectPath;
import dev.barkport.syncopy.view.SpyOrigin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Syncopy's containers: a folder with an HDF5 file and a JSON file for each data object. */
public final class SpyFormat implements Format {

    static final String CHECKSUM_OPTION = "checksum";
    static final String TRIALS_OPTION = "trials";

    /** For {@link java.util.ServiceLoader}. */
    public SpyFormat() {}

    @Override
    public String id() {
        return SpyOrigin.FORMAT_ID;
    }

    @Override
    public String description() {
        return "Syncopy container: HDF5 arrays with JSON metadata, entries as trials";
    }

    @Override
    public String extension() {
        return ObjectPath.CONTAINER_EXTENSION;
    }

    @Override
    public String targetName(String stem) {
        return ObjectNames.containerName(stem);
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(
                        CHECKSUM_OPTION,
                        "check|ignore",
                        "whether reading checks each data file's checksum; default check"),
                new Option(
                        TRIALS_OPTION, "table|entries", "read trials as a table or as an entry each; default table"));
    }

    @Override
    public Match detect(Path path) throws IOException {
        // A name that is not UTF-8 leads to no file, but reading says what is wrong with it.
        if (ObjectPath.in(path).stream()
                .noneMatch(object -> object.isComplete() || object.name().contains("\uFFFD"))) {
            return Match.NO;
        }
        // Any other folder may hold unrelated recordings beside loose objects.
        return !Files.isDirectory(path) || ObjectPath.baseName(path).isPresent() ? Match.CERTAIN : Match.POSSIBLE;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        return SpyReader.open(source, context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return SpyWriter.plan(recording, targetName, context);
    }

    @Override
    public void validate(Path source, Context context) throws IOException {
        SpyValidator.validate(source, context);
    }

    @Override
    public List<Path> files(Path source) throws IOException {
        return ObjectPath.in(source).stream()
                .filter(ObjectPath::isComplete)
                .flatMap(object -> Stream.of(object.data(), object.info()))
                .toList();
    }
}
