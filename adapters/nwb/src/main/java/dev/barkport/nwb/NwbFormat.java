package dev.barkport.nwb;

import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.hdf5.read.Hdf5Signature;
import dev.barkport.model.Recording;
import dev.barkport.nwb.append.NwbAppending;
import dev.barkport.nwb.read.ReadOptions;
import dev.barkport.nwb.restore.SourceRestorer;
import dev.barkport.nwb.schema.NwbVersion;
import dev.barkport.nwb.write.NwbWriter;
import dev.barkport.nwb.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Neurodata Without Borders. */
public final class NwbFormat implements Format {

    @Override
    public String id() {
        return "nwb";
    }

    @Override
    public String description() {
        return "Neurodata Without Borders, an HDF5 file; reads 2.x, writes 2.7.0";
    }

    @Override
    public String extension() {
        return ".nwb";
    }

    @Override
    public List<Option> options() {
        return Stream.concat(WriteOptions.DECLARED.stream(), ReadOptions.DECLARED.stream())
                .toList();
    }

    /** A file of schema 1.x counts too, so that opening it can say why it is refused. */
    @Override
    public Match detect(Path path) throws IOException {
        if (!Hdf5Signature.isIn(path)) {
            return Match.NO;
        }
        return path.toString().endsWith(extension()) || NwbVersion.isDeclaredIn(path) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        Optional<Recording> restored = SourceRestorer.open(source, context);
        return restored.isPresent() ? restored.get() : NwbReader.open(source, context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return NwbWriter.plan(recording, targetName, context);
    }

    @Override
    public Map<String, String> optionsToAppend(Path target, Context context) throws IOException {
        return NwbAppending.options(target, context);
    }
}
