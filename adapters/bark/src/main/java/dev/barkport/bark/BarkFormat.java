package dev.barkport.bark;

import dev.barkport.bark.keys.BarkOrigin;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.tree.TreeDetector;
import dev.barkport.bark.tree.TreeStructure;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Bark 0.1 and 0.2: a folder per entry, with raw samples, CSV events and YAML metadata. */
public final class BarkFormat implements Format {

    /** For {@link java.util.ServiceLoader}. */
    public BarkFormat() {}

    @Override
    public String id() {
        return BarkOrigin.FORMAT_ID;
    }

    @Override
    public String description() {
        return "Bark 0.1 and 0.2: folders of raw samples, CSV events and YAML metadata";
    }

    @Override
    public String extension() {
        return TreeStructure.EXTENSION;
    }

    /** Brackets are escaped, as in the names within a tree. */
    @Override
    public String targetName(String stem) {
        return stem.replace("[", "%5B").replace("]", "%5D") + TreeStructure.EXTENSION;
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option("version", "0.1|0.2", "the version to write; 0.1, unless the recording came from Bark 0.2"),
                new Option(
                        "csv",
                        "guarded|verbatim",
                        "guarded, the default, puts ' before text that a spreadsheet would run"));
    }

    @Override
    public Match detect(Path path) throws IOException {
        return TreeDetector.detect(path);
    }

    @Override
    public List<Path> sidecars(Path file) {
        return Stream.of(MetadataFileKind.values())
                .map(kind -> kind.beside(file))
                .toList();
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        return new BarkReader(context).read(source);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return BarkWriter.plan(recording, targetName, context);
    }

    @Override
    public Map<String, String> optionsToAppend(Path target, Context context) throws IOException {
        return BarkAppending.options(target, context);
    }

    @Override
    public void validate(Path source, Context context) throws IOException {
        new BarkValidator(context).validate(source);
    }

    @Override
    public List<Path> files(Path source) throws IOException {
        return TreeStructure.files(source);
    }
}
