package dev.barkport.arf;

import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.arf.dataset.ArfDatasetReader;
import dev.barkport.arf.group.ArfVersion;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.hdf5.read.Hdf5Signature;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The Advanced Recording Format. */
public final class ArfFormat implements Format {

    static final String COMPRESSION = "compression";

    @Override
    public String id() {
        return ArfSpec.FORMAT_ID;
    }

    @Override
    public String description() {
        return "Advanced Recording Format, an HDF5 file; reads 1.1 to 2.2, writes 2.2";
    }

    @Override
    public String extension() {
        return ".arf";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(
                        COMPRESSION,
                        "none|gzip[:level]",
                        "how datasets are stored; none by default, and the level, 1 to 9, is 1 unless given"),
                new Option(
                        ArfDatasetReader.OFFSETS_OPTION,
                        "samples|seconds",
                        "the units of the source's offsets where ARF asks for samples; samples by default, but arfx-oephys writes seconds"));
    }

    /** Any HDF5 file is possible, so that opening it can say why it is not ARF. */
    @Override
    public Match detect(Path path) throws IOException {
        if (!Hdf5Signature.isIn(path)) {
            return Match.NO;
        }
        return path.toString().endsWith(extension()) || ArfVersion.isDeclaredIn(path) ? Match.CERTAIN : Match.POSSIBLE;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        return ArfReader.open(source, context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return ArfWriter.plan(recording, context);
    }

    @Override
    public Map<String, String> optionsToAppend(Path target, Context context) throws IOException {
        return ArfWriter.optionsOf(target);
    }

    @Override
    public void validate(Path source, Context context) throws IOException {
        ArfValidator.validate(source, context);
    }
}
