package dev.barkport.syncopy;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Workers;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Checks each object against the specification, and against what Syncopy needs in order to load it rightly. */
final class SpyValidator {
    private final ObjectPath path;
    private final Info info;
    private final Context context;

    private SpyValidator(ObjectPath path, Info info, Context context) {
        this.path = path;
        this.info = info;
        this.context = context;
    }

    static void validate(Path source, Context context) throws IOException {
        boolean checksums = SpyReader.checksChecksums(context);
        ObjectPath.checkNames(source);
        for (ObjectPath path : ObjectPath.in(source)) {
            if (!path.isWhole()) {
                context.violation(
                        "missing-file",
                        path.missing().toString(),
                        "it is missing or empty; an object needs a data file and an .info file");
                continue;
            }
            attempt(context, () -> {
                SpyValidator validator = new SpyValidator(path, Info.read(path.info(), context), context);
                validator.checkName();
                validator.checkFields();
                if (checksums) {
                    attempt(context, () -> Checksums.check(path, validator.info, context));
                }
                validator.checkDataFile();
            });
        }
    }

    private static void attempt(Context context, Workers.Finish check) throws IOException {
        try {
            check.run();
        } catch (BarkportException refusal) {
            context.violation(refusal.code(), refusal.place(), refusal.problem());
        }
    }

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

    private void checkFields() {
        require(Value.Text.class, "text", Info.FILENAME, Info.DATACLASS, "data_dtype", "trl_dtype");
        require(Value.Text.class, "text", Info.CHECKSUM, Info.ORDER, Info.ALGORITHM, Info.VERSION, Info.LOG);
        require(Value.Sequence.class, "a list", "data_shape", "trl_shape", Info.DIMORD);
        require(Value.Mapping.class, "a dictionary", Info.CFG);
        require(Value.class, "", "data_offset", "trl_offset", Info.RATE);
        require(Value.class, "", path.kind().labelled().toArray(String[]::new));
        if (info.has(Info.USER)) {
            require(Value.Mapping.class, "a dictionary", Info.USER);
        }
        expect(Info.FILENAME, Value.of(path.name()));
        expect(Info.DATACLASS, Value.of(path.kind().toString()));
        if (info.get(Info.ORDER) instanceof Value.Text order
                && !List.of("C", "F").contains(order.value())) {
            context.violation("bad-field", place(Info.ORDER), "it must be \"C\" or \"F\"");
        }
    }

    private void require(Class<? extends Value> kind, String description, String... fields) {
        for (String field : fields) {
            if (!info.has(field)) {
                context.violation("missing-field", place(field), "this required field is missing");
            } else if (!kind.isInstance(info.get(field))) {
                context.violation("bad-field", place(field), "it must be " + description);
            }
        }
    }

    private void expect(String field, Value truth) {
        if (info.has(field) && !info.get(field).equals(truth)) {
            context.violation("untrue-field", place(field), "it says " + info.get(field) + ", not " + truth);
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
                    place("data_shape"),
                    "the data_ fields describe '" + other.get().name() + "' instead of 'data', as Syncopy writes them");
        } else {
            checkArray("data", data);
        }
    }

    private boolean isDescribed(Hdf5Dataset dataset) {
        return info.get("data_shape").equals(Values.integers(dataset.shape()))
                && Values.integer(info.get("data_offset"), -1)
                        == dataset.fileOffset().orElse(-1);
    }

    private void checkArray(String prefix, Hdf5Dataset dataset) {
        dataset.type().model().ifPresent(type -> expect(prefix + "_dtype", Value.of(type.toString())));
        List<Long> reversed = new ArrayList<>(dataset.shape());
        Collections.reverse(reversed);
        if (!info.isColumnMajor() || !info.get(prefix + "_shape").equals(Values.integers(reversed))) {
            expect(prefix + "_shape", Values.integers(dataset.shape()));
        }
        String offset = prefix + "_offset";
        if (dataset.shape().contains(0L)) {
            return;
        } else if (dataset.fileOffset().isPresent()) {
            expect(offset, Value.of(dataset.fileOffset().getAsLong()));
        } else if (info.get(offset) instanceof Value.Null) {
            context.note("syncopy-habit", place(offset), "it is null, as Syncopy writes it for an array in chunks");
        } else {
            context.violation("untrue-field", place(offset), "the array does not lie in one piece");
        }
    }

    private void checkObject(SpyObject object) throws IOException {
        String data = path.data() + ", " + SpyObject.DATA;
        DataClass kind = object.kind();
        if (!object.trials().suit(kind, object.trialLimit())) {
            context.violation("bad-trials", path.data() + ", " + SpyObject.TRIALS, trialFault(object));
        }
        List<String> dimord = object.info().dimord();
        if (!kind.isDiscrete()) {
            kind.labelled().stream()
                    .filter(axis -> !(info.get(axis) instanceof Value.Null))
                    .forEach(axis -> checkLabels(axis, object.data().shape().get(dimord.indexOf(axis))));
            return;
        } else if (!object.data().type().isInteger()) {
            context.violation("bad-data", data, "spikes and events must be integers");
        }
        if (info.rate() != null && !Info.isRate(object.timebase().hertz(), kind)) {
            context.violation("bad-field", place(Info.RATE), "for spikes and events it must be at least 1");
        }
        Census census = Census.of(kind, dimord, object.data().along(0), data);
        if (!census.isSorted()) {
            context.violation(
                    "unsorted-events",
                    data + ", row " + census.firstUnsorted(),
                    "its sample is before that of the row above, so Syncopy puts events in the wrong trials");
        }
        kind.labelled()
                .forEach(column -> checkLabels(column, census.codes(column).size()));
    }

    private static String trialFault(SpyObject object) {
        Trials trials = object.trials();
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
        if (info.has(axis) && !info.labels(axis, count)) {
            context.violation(
                    "bad-labels",
                    place(axis),
                    "it must be a list of " + count + (axis.equals(Info.FREQ) ? " numbers" : " texts"));
        }
    }

    private String place(String field) {
        return path.info() + "@" + field;
    }
}
