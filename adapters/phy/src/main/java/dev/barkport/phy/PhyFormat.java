package dev.barkport.phy;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import dev.barkport.phy.folder.PhyFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The folder that Kilosort writes and Phy curates, with an event dataset for each cluster. */
public final class PhyFormat implements Format {
    @Override
    public String id() {
        return "phy";
    }

    @Override
    public String description() {
        return "spikes sorted with Kilosort or Phy: the folder with params.py";
    }

    /** Nothing has this ending. {@code .phy} would claim the cache that Phy keeps in each folder, and PHYLIP's files. */
    @Override
    public String extension() {
        return ".phy-folder";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(
                        "labels",
                        "LABEL,...",
                        "keep only the clusters with these labels, such as good,mua (default: all)"),
                new Option(
                        "recording",
                        "PATH|none",
                        "put the spikes on the time axis of this recording (default: the Open Ephys recording in which the folder lies)"),
                new Option(
                        "entry",
                        "NAME",
                        "name the entry (default: as the folder); on a recording's axis, a glob for the entries that were sorted"),
                new Option(
                        "dataset",
                        "GLOB",
                        "the recording's dataset that was sorted (default: the one at the sorter's rate)"),
                new Option(
                        "prefix",
                        "TEXT",
                        "begin the datasets' names with this (default: the sorted dataset's name, if any)"),
                new Option("rate", "HZ", "the rate of the sorted samples (default: as in params.py)"));
    }

    @Override
    public boolean writes() {
        return false;
    }

    @Override
    public Match detect(Path path) {
        PhyFolder folder = PhyFolder.of(path);
        if (!Files.isRegularFile(folder.spikeTimes()) || !Files.isRegularFile(folder.spikeClusters())) {
            return Match.NO;
        }
        return Files.isRegularFile(folder.params()) ? Match.CERTAIN : Match.POSSIBLE;
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        return PhyReader.open(PhyFolder.of(source), context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        throw new BarkportException(
                BarkportException.USAGE, targetName, "the format 'phy' is only read", "choose another target");
    }

    @Override
    public List<Path> files(Path source) throws IOException {
        return PhyFolder.of(source).files();
    }
}
