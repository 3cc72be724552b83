package dev.barkport.arf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Workers;
import dev.barkport.hdf5.read.Hdf5Attribute;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.read.Hdf5Object;
import dev.barkport.hdf5.read.Hdf5Type;
import dev.barkport.model.Content;
import dev.barkport.model.Events;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks entries and their datasets against ARF 2.2, which makes no demands on anything else. */
final class ArfValidator {
    private final Context context;

    /** By its id, the first link to each member of the root or of an entry. */
    private final Map<Long, String> paths = new HashMap<>();

    /** The attributes of one object, as they are stored. */
    private final class Subject {
        private final String place;
        private final Map<String, Hdf5Attribute> attributes = new HashMap<>();

        Subject(Hdf5Object object) throws IOException {
            place = Names.place(object);
            object.attributes().forEach(attribute -> attributes.put(attribute.name(), attribute));
        }

        @Nullable
        Value get(String name) {
            Hdf5Attribute attribute = attributes.get(name);
            return attribute == null ? null : attribute.value().orElse(Value.Null.INSTANCE);
        }

        void require(String name) {
            if (get(name) == null) {
                context.violation("missing-attribute", place + "@" + name, "this attribute is required");
            }
        }

        /** An attribute that is absent breaks no rule about its value. */
        void check(String name, boolean holds, String rule) {
            if (!holds && get(name) != null) {
                String subject = Spec.ENTRY_TEXTS.contains(name) ? "text" : name.equals(Spec.RATE) ? "rate" : name;
                context.violation("bad-" + subject, place + "@" + name, rule);
            }
        }
    }

    private ArfValidator(Context context) {
        this.context = context;
    }

    static void validate(Path source, Context context) throws IOException {
        try (Hdf5File file = Hdf5File.open(source)) {
            Version.check(file.root(), source, context);
            ArfValidator validator = new ArfValidator(context);
            List<Hdf5Node> members = file.root().children();
            for (Hdf5Node member : members) {
                if (member instanceof Hdf5Dataset dataset) {
                    validator.paths.putIfAbsent(dataset.id(), dataset.path());
                }
            }
            for (Hdf5Node member : members) {
                if (member instanceof Hdf5Group group) {
                    validator.attempt(() -> validator.checkGroup(group));
                }
            }
        }
    }

    /** Damage to one object does not hide the faults of the others. */
    private void attempt(Workers.Finish check) throws IOException {
        try {
            check.run();
        } catch (BarkportException damage) {
            context.violation(damage.code(), damage.place(), damage.problem());
        }
    }

    private void checkGroup(Hdf5Group group) throws IOException {
        List<Hdf5Node> children = group.children();
        if (!Entries.isEntry(StoredAttributes.read(group, context), group)) {
            return;
        }
        String first = paths.putIfAbsent(group.id(), group.path());
        if (first != null) {
            context.violation(
                    "multiple-links",
                    Names.place(group),
                    "an entry must be linked to the root once, and this is also " + first);
            return;
        }
        checkEntry(new Subject(group));
        for (Hdf5Node child : children) {
            if (child instanceof Hdf5Dataset dataset) {
                checkOwner(dataset, group);
                attempt(() -> checkDataset(dataset));
            }
        }
    }

    private void checkOwner(Hdf5Dataset dataset, Hdf5Group entry) {
        String first = paths.putIfAbsent(dataset.id(), dataset.path());
        if (first != null && !first.startsWith(entry.path() + "/")) {
            context.violation(
                    "multiple-links",
                    Names.place(dataset),
                    "a dataset must belong to one entry only, and this is also " + first);
        }
    }

    private void checkEntry(Subject entry) {
        entry.require(Spec.TIMESTAMP);
        List<Long> timestamp = Values.integers(Spelling.meaning(entry.get(Spec.TIMESTAMP)));
        boolean isPair = timestamp.size() == 2 && Entries.isWide(entry.get(Spec.TIMESTAMP));
        entry.check(Spec.TIMESTAMP, isPair, "it must be two 64-bit integers: seconds and microseconds");
        entry.check(
                Spec.TIMESTAMP,
                !isPair || (timestamp.get(1) >= 0 && timestamp.get(1) < Entries.MICROS_PER_SECOND),
                "its microseconds must be from 0 to 999999");
        entry.require(Spec.UUID);
        checkUuid(entry);
        for (String name : Spec.ENTRY_TEXTS) {
            entry.check(
                    name,
                    isInDeclaredEncoding(entry.attributes.get(name)),
                    "it must be a string in ASCII, or in UTF-8 and marked as such");
        }
    }

    private static boolean isInDeclaredEncoding(@Nullable Hdf5Attribute string) {
        return string != null
                && string.value().orElse(null) instanceof Value.Text text
                && (string.type().declaresUtf8() || US_ASCII.newEncoder().canEncode(text.value()));
    }

    private static void checkUuid(Subject subject) {
        Hdf5Attribute uuid = subject.attributes.get(Spec.UUID);
        if (uuid != null) {
            boolean isInteger = Uuids.isBinary(uuid)
                    && uuid.type().kind() == Hdf5Type.Kind.INTEGER
                    && uuid.shape().isEmpty();
            subject.check(
                    Spec.UUID,
                    isInteger || uuid.value().filter(Uuids::isCanonical).isPresent(),
                    "it must be a 128-bit integer or a uuid's 36 characters");
        }
    }

    private void checkDataset(Hdf5Dataset source) throws IOException {
        Subject dataset = new Subject(source);
        dataset.require(Spec.UNITS);
        dataset.require(Spec.DATATYPE);
        dataset.check(
                Spec.DATATYPE,
                Spec.isDatatype(dataset.get(Spec.DATATYPE)),
                "it must be a whole number from 0 up, of at least 16 bits");
        checkUuid(dataset);
        StoredAttributes stored = StoredAttributes.read(source, context);
        if (source.obstacle().isEmpty() && stored.hint().layout().get(DatasetEncoder.UNTIMED) == null) {
            dataset.check(Spec.RATE, Spec.isRate(dataset.get(Spec.RATE)), "it must be a number above 0");
            dataset.check(
                    Spec.OFFSET,
                    Spelling.scalar(dataset.get(Spec.OFFSET)) instanceof Value.Numeric,
                    "it must be a number");
            Content content = source.content();
            Kind kind = Kind.of(stored.values(), content, source.shape(), false);
            checkKind(dataset, kind, content);
            if (DatasetDecoder.decode(source.name(), kind, stored.values(), content, source.shape(), true)
                    instanceof Events events) {
                dataset.check(
                        Spec.UNITS,
                        !EventTimes.hasFractionalSamples(events),
                        "times that are not whole numbers must be in 's'");
            }
        }
    }

    private void checkKind(Subject dataset, Kind kind, Content content) {
        Value units = Spelling.meaning(dataset.get(Spec.UNITS));
        if (content instanceof Table table) {
            checkTable(dataset, kind, table, units);
            return;
        }
        dataset.check(Spec.UNITS, units instanceof Value.Text, "it must be one string");
        if (kind == Kind.TIMES) {
            checkTimes(dataset, Values.text(Spelling.scalar(units), ""));
        } else {
            dataset.require(Spec.RATE);
            dataset.check(
                    Spec.UNITS,
                    !Spec.isEventUnits(Values.text(units, "")),
                    "sampled data must not be in 's' or 'samples', which mark events");
        }
    }

    private void checkTable(Subject dataset, Kind kind, Table table, Value units) {
        if (kind != Kind.RECORDS) {
            context.violation(
                    "bad-type",
                    dataset.place,
                    "a dataset in an entry must hold numbers, or one axis of records with a numeric field 'start'");
            return;
        }
        List<Value> each = Values.items(units);
        boolean fits = each.size() == table.columns().size() && each.stream().allMatch(Spec::isText);
        dataset.check(
                Spec.UNITS,
                fits,
                "it must be an array of one string for each of the "
                        + table.columns().size() + " fields");
        if ((fits ? each.get(table.indexOf(Events.START)) : units) instanceof Value.Text timeUnits) {
            checkTimes(dataset, timeUnits.value());
        }
    }

    private void checkTimes(Subject dataset, String units) {
        dataset.check(
                Spec.UNITS, Spec.isEventUnits(units), "event times must be in 's' or 'samples', not '" + units + "'");
        if (units.equals(Timebase.SAMPLES)) {
            dataset.require(Spec.RATE);
        }
    }
}
