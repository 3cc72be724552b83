package dev.barkport.syncopy;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Workers;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.model.Value;
import dev.barkport.syncopy.array.StoredArray;
import dev.barkport.syncopy.object.DataClass;
import dev.barkport.syncopy.object.DataFileChecksum;
import dev.barkport.syncopy.object.EventScan;
import dev.barkport.syncopy.object.InfoFields;
import dev.barkport.syncopy.object.ObjectPath;
import dev.barkport.syncopy.object.ObjectReader;
import dev.barkport.syncopy.object.SpyObject;
import dev.barkport.syncopy.object.TrialDefinition;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks each object against the specification, and against what Syncopy needs in order to load it rightly. */
final class SpyValidator {
    private final ObjectPath path;
    private final InfoFields info;
    private final Context context;

    private SpyValidator(ObjectPath path, InfoFields info, Context context) {
        this.path = path;
        this.info = info;
        this.context = context;
    }

    static void validate(Path source, Context context) throws IOException {
        boolean checksums = SpyReader.checksChecksums(context);
        ObjectPath.checkNames(source);
        for (ObjectPath path : ObjectPath.in(source)) {
            if (!path.isComplete()) {
                context.violation(
                        "missing-file",
                        path.missing().toString(),
                        "it is missing or empty; an object needs a data file and an .info file");
                continue;
            }
            attempt(context, () -> {
                SpyValidator validator = new SpyValidator(path, InfoFields.read(path.info(), context), context);
                validator.checkName();
                validator.checkFields();
                if (checksums) {
                    attempt(context, () -> DataFileChecksum.check(path, validator.info, context));
                }
                validator.checkDataFile();
            });
        }
    }

    /** Runs a check, and reports a refusal as a violation so that the other checks still run. */
    private static void attempt(Context context, Workers.Finish check) throws IOException {
        try {
            check.run();
        } catch (BarkportException refusal) {
            context.violation(refusal.code(), refusal.place(), refusal.problem());
        }
    }

    /** The naming pattern in "The Syncopy Data Format". */
    private void checkName() {
        String base = ObjectPath.baseName(path.data().toAbsolutePath().resolveSibling(""))
                .orElse("");
        if (!path.stem().startsWith(base)) {
            context.violation(
                    "bad-name", path.data().toString(), "it must begin with the container's base name, " + base);
        }
        if (path.stem().chars().filter(c -> c == '.').count() > 1 || base.contains(".")) {
            context.violation("bad-name", path.data().toString(), "Syncopy refuses the dots in this name");
        }
    }

    /** The table of fields in "Structure of the Metadata File", and those that each class needs besides. */
    private void checkFields() {
        require(Value.Text.class, "text", InfoFields.FILENAME, InfoFields.DATACLASS, "data_dtype", "trl_dtype");
        require(
                Value.Text.class,
                "text",
                InfoFields.CHECKSUM,
                InfoFields.ORDER,
                InfoFields.ALGORITHM,
                InfoFields.VERSION,
                InfoFields.LOG);
        require(Value.Sequence.class, "a list", InfoFields.DATA_SHAPE, InfoFields.TRIALS_SHAPE, InfoFields.DIMORD);
        require(Value.Mapping.class, "a dictionary", InfoFields.CFG);
        require(Value.class, "", "data_offset", "trl_offset", InfoFields.RATE);
        require(Value.class, "", path.kind().labelledAxes().toArray(String[]::new));
        if (info.has(InfoFields.USER)) {
            require(Value.Mapping.class, "a dictionary", InfoFields.USER);
        }
        expect(InfoFields.FILENAME, Value.of(path.name()));
        expect(InfoFields.DATACLASS, Value.of(path.kind().toString()));
        if (info.get(InfoFields.ORDER) instanceof Value.Text order
                && !List.of("C", "F").contains(order.value())) {
            context.violation("bad-field", path.field(InfoFields.ORDER), "it must be \"C\" or \"F\"");
        }
    }

    private void require(Class<? extends Value> kind, String description, String... fields) {
        for (String field : fields) {
            if (!info.has(field)) {
                context.violation("missing-field", path.field(field), "this required field is missing");
            } else if (!kind.isInstance(info.get(field))) {
                context.violation("bad-field", path.field(field), "it must be " + description);
            }
        }
    }

    private void expect(String field, Value truth) {
        if (info.has(field) && !info.get(field).equals(truth)) {
            context.violation("untrue-field", path.field(field), "it says " + info.get(field) + ", not " + truth);
        }
    }

    private void checkDataFile() throws IOException {
        try (Hdf5File file = Hdf5File.open(path.data())) {
            List<Hdf5Dataset> datasets = file.root().children().stream()
                    .filter(Hdf5Dataset.class::isInstance)
                    .map(Hdf5Dataset.class::cast)
                    .toList();
            for (Hdf5Dataset dataset : datasets) {
                if (dataset.name().equals(SpyObject.TRIALS)) {
                    checkArray("trl", dataset);
                } else if (dataset.name().equals(SpyObject.DATA)) {
                    checkData(dataset, datasets);
                }
            }
            if (file.root().child(SpyObject.DATA).isEmpty()
                    && file.root().child(path.kind().toString()).isPresent()) {
                context.violation(
                        "missing-dataset",
                        path.data().toString(),
                        "Syncopy needs its dataset '" + path.kind() + "' to be named 'data'");
            }
            checkObject(ObjectReader.read(path, info, file.root(), context));
        }
    }

    /** Syncopy describes the last dataset that it saved, so this must not fail its own files. */
    private void checkData(Hdf5Dataset data, List<Hdf5Dataset> all) {
        Optional<Hdf5Dataset> other = all.stream()
                .filter(dataset -> !dataset.name().equals(SpyObject.TRIALS) && isDescribed(dataset))
                .findFirst();
        if (!isDescribed(data) && other.isPresent()) {
            context.note(
                    "syncopy-habit",
                    path.field(InfoFields.DATA_SHAPE),
                    "the data_ fields describe '" + other.get().name() + "' instead of 'data', as Syncopy writes them");
        } else {
            checkArray("data", data);
        }
    }

    /** Whether the fields {@code data_shape} and {@code data_offset} are this dataset's. */
    private boolean isDescribed(Hdf5Dataset dataset) {
        return info.get(InfoFields.DATA_SHAPE).equals(Values.integers(dataset.shape()))
                && Values.integer(info.get("data_offset"), -1)
                        == dataset.fileOffset().orElse(-1);
    }

    private void checkArray(String prefix, Hdf5Dataset dataset) {
        dataset.type().model().ifPresent(type -> expect(prefix + "_dtype", Value.of(type.toString())));
        List<Long> reversed = StoredArray.reversed(dataset.shape());
        if (!info.isColumnMajor() || !info.get(prefix + "_shape").equals(Values.integers(reversed))) {
            expect(prefix + "_shape", Values.integers(dataset.shape()));
        }
        String offset = prefix + "_offset";
        if (dataset.shape().contains(0L)) {
            return;
        } else if (dataset.fileOffset().isPresent()) {
            expect(offset, Value.of(dataset.fileOffset().getAsLong()));
        } else if (info.get(offset) instanceof Value.Null) {
            context.note(
                    "syncopy-habit", path.field(offset), "it is null, as Syncopy writes it for an array in chunks");
        } else {
            context.violation("untrue-field", path.field(offset), "the array does not lie in one piece");
        }
    }

    private void checkObject(SpyObject object) throws IOException {
        String data = path.member(SpyObject.DATA);
        DataClass kind = object.kind();
        if (!object.trials().areValidFor(kind, object.trialLimit())) {
            context.violation("bad-trials", path.member(SpyObject.TRIALS), trialFault(object));
        }
        List<String> dimord = object.info().dimord();
        if (!kind.isDiscrete()) {
            kind.labelledAxes().stream()
                    .filter(axis -> !(info.get(axis) instanceof Value.Null))
                    .forEach(axis -> checkLabels(axis, object.data().shape().get(dimord.indexOf(axis))));
            return;
        } else if (!object.data().type().isInteger()) {
            context.violation("bad-data", data, "spikes and events must be integers");
        }
        if (info.rate() != null && !InfoFields.isValidRate(object.timebase().hertz(), kind)) {
            context.violation("bad-field", path.field(InfoFields.RATE), "for spikes and events it must be at least 1");
        }
        EventScan scan = EventScan.of(kind, dimord, object.data().framesAlong(0), data);
        if (!scan.isSorted()) {
            context.violation(
                    "unsorted-events",
                    data + ", row " + scan.firstUnsorted(),
                    "its sample is before that of the row above, so Syncopy puts events in the wrong trials");
        }
        kind.labelledAxes()
                .forEach(column -> checkLabels(column, scan.codes(column).size()));
    }

    private static String trialFault(SpyObject object) {
        TrialDefinition trials = object.trials();
        return IntStream.range(0, trials.count())
                .filter(trial -> !trials.isWithin(trial, object.trialLimit()))
                .mapToObj(trial -> "trial " + trial + " is no run of whole samples within the data")
                .findFirst()
                .orElse(
                        trials.count() == 0
                                ? "there is no trial"
                                : "time-locked trials must share their length and offset");
    }

    private void checkLabels(String axis, long count) {
        if (info.has(axis) && !info.hasLabels(axis, count)) {
            context.violation(
                    "bad-labels",
                    path.field(axis),
                    "it must be a list of " + count + (axis.equals(InfoFields.FREQ) ? " numbers" : " texts"));
        }
    }
}
