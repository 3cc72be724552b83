package dev.barkport.nwb.draft;

import dev.barkport.model.Dataset;
import dev.barkport.model.Timebase;
import dev.barkport.nwb.hint.ExportNames;
import java.util.List;
import java.util.stream.Stream;

/**
 * A dataset and where it lies in the source.
 *
 * @param container the position of its root, entry or group in the hint
 * @param groups the names of the groups between it and its entry
 */
public record SourceDataset<T extends Dataset>(T dataset, int container, Trial trial, List<String> groups) {
    public <U extends Dataset> SourceDataset<U> with(U other) {
        return new SourceDataset<>(other, container, trial, groups);
    }

    /** What it shares with like datasets of other entries. */
    public List<String> path() {
        return Stream.concat(groups.stream(), Stream.of(dataset.name())).toList();
    }

    /** The name for an object that joins it with like datasets. */
    public String sharedName() {
        return String.join("_", path());
    }

    /** The name for an object that holds only this entry's share. */
    public String ownName(String shared) {
        return trial.id() == Trial.NO_ID ? shared : trial.name() + "_" + shared;
    }

    /** For notices. */
    public String place() {
        return trial.placeOf(groups, dataset.name());
    }

    /** The dataset's time 0 in seconds of the session; NaN if its offset cannot be told in seconds. */
    public double origin(Timebase timebase) {
        return trial.start() + timebase.offsetIn(Timebase.SECONDS);
    }

    /** ARF's code for the kind of data, which Bark and other readers use too; 0 if it is not given. */
    public int datatype() {
        return (int) dataset.attributes().number(ExportNames.DATATYPE).orElse(0);
    }
}
