package dev.barkport.arf;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.barkport.arf.attribute.ArfSpec;
import dev.barkport.arf.attribute.AttributeValues;
import dev.barkport.arf.attribute.StoredAttributes;
import dev.barkport.arf.attribute.UuidForms;
import dev.barkport.arf.dataset.ArfEventTimes;
import dev.barkport.arf.dataset.DatasetDecoder;
import dev.barkport.arf.dataset.DatasetEncoder;
import dev.barkport.arf.dataset.DatasetKind;
import dev.barkport.arf.dataset.NativeDataset;
import dev.barkport.arf.group.ArfVersion;
import dev.barkport.arf.group.EntryAttributes;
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

    /** The attributes of one object as they are stored, and the rules that are checked on them. */
    private final class AttributeChecks {
        private final String place;
        private final Map<String, Hdf5Attribute> attributes = new HashMap<>();

        AttributeChecks(Hdf5Object object) throws IOException {
            place = object.place();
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
                context.violation(codeFor(name), place + "@" + name, rule);
            }
        }

        private static String codeFor(String attribute) {
            if (ArfSpec.ENTRY_TEXTS.contains(attribute)) {
                return "bad-text";
            }
            return attribute.equals(ArfSpec.RATE) ? "bad-rate" : "bad-" + attribute;
        }
    }

    private ArfValidator(Context context) {
        this.context = context;
    }

    static void validate(Path source, Context context) throws IOException {
        try (Hdf5File file = Hdf5File.open(source)) {
            ArfVersion.check(file.root(), source, context);
            ArfValidator validator = new ArfValidator(context);
            List<Hdf5Node> members = file.root().children();
            // Datasets at the root come first, so that an entry which also links to one is the one at fault.
            for (Hdf5Node member : members) {
                if (member instanceof Hdf5Dataset dataset) {
                    validator.paths.putIfAbsent(dataset.id(), dataset.path());
                }
            }
            for (Hdf5Node member : members) {
                if (member instanceof Hdf5Group group) {
                    validator.reportingDamage(() -> validator.checkGroup(group));
                }
            }
        }
    }

    /** Damage to one object does not hide the faults of the others. */
    private void reportingDamage(Workers.Finish check) throws IOException {
        try {
            check.run();
        } catch (BarkportException damage) {
            context.violation(damage.code(), damage.place(), damage.problem());
        }
    }

    private void checkGroup(Hdf5Group group) throws IOException {
        List<Hdf5Node> children = group.children();
        if (!EntryAttributes.isEntry(StoredAttributes.read(group, context), group)) {
            return;
        }
        String first = paths.putIfAbsent(group.id(), group.path());
        if (first != null) {
            context.violation(
                    "multiple-links",
                    group.place(),
                    "an entry must be linked to the root once, and this is also " + first);
            return;
        }
        checkEntry(new AttributeChecks(group));
        for (Hdf5Node child : children) {
            if (child instanceof Hdf5Dataset dataset) {
                checkOwner(dataset, group);
                reportingDamage(() -> checkDataset(dataset));
            }
        }
    }

    private void checkOwner(Hdf5Dataset dataset, Hdf5Group entry) {
        String first = paths.putIfAbsent(dataset.id(), dataset.path());
        if (first != null && !first.startsWith(entry.path() + "/")) {
            context.violation(
                    "multiple-links",
                    dataset.place(),
                    "a dataset must belong to one entry only, and this is also " + first);
        }
    }

    private void checkEntry(AttributeChecks entry) {
        entry.require(ArfSpec.TIMESTAMP);
        List<Long> timestamp = Values.integers(AttributeValues.plain(entry.get(ArfSpec.TIMESTAMP)));
        boolean isPair = timestamp.size() == 2 && EntryAttributes.hasInt64Parts(entry.get(ArfSpec.TIMESTAMP));
        entry.check(ArfSpec.TIMESTAMP, isPair, "it must be two 64-bit integers: seconds and microseconds");
        entry.check(
                ArfSpec.TIMESTAMP,
                !isPair || (timestamp.get(1) >= 0 && timestamp.get(1) < EntryAttributes.MICROS_PER_SECOND),
                "its microseconds must be from 0 to 999999");
        entry.require(ArfSpec.UUID);
        checkUuid(entry);
        for (String name : ArfSpec.ENTRY_TEXTS) {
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

    private static void checkUuid(AttributeChecks object) {
        Hdf5Attribute uuid = object.attributes.get(ArfSpec.UUID);
        if (uuid != null) {
            boolean isInteger = UuidForms.isBinary(uuid)
                    && uuid.type().isInteger()
                    && uuid.shape().isEmpty();
            object.check(
                    ArfSpec.UUID,
                    isInteger || uuid.value().filter(UuidForms::isCanonical).isPresent(),
                    "it must be a 128-bit integer or a uuid's 36 characters");
        }
    }

    private void checkDataset(Hdf5Dataset source) throws IOException {
        AttributeChecks dataset = new AttributeChecks(source);
        dataset.require(ArfSpec.UNITS);
        dataset.require(ArfSpec.DATATYPE);
        dataset.check(
                ArfSpec.DATATYPE,
                ArfSpec.isDatatype(dataset.get(ArfSpec.DATATYPE)),
                "it must be a whole number from 0 up, of at least 16 bits");
        checkUuid(dataset);
        StoredAttributes stored = StoredAttributes.read(source, context);
        if (source.obstacle().isEmpty() && stored.hint().layout().get(DatasetEncoder.UNTIMED) == null) {
            dataset.check(ArfSpec.RATE, ArfSpec.isRate(dataset.get(ArfSpec.RATE)), "it must be a number above 0");
            dataset.check(
                    ArfSpec.OFFSET,
                    AttributeValues.scalar(dataset.get(ArfSpec.OFFSET)) instanceof Value.Numeric,
                    "it must be a number");
            NativeDataset found = NativeDataset.of(source, stored.values(), source.content(), true);
            DatasetKind kind = DatasetKind.of(found, false);
            checkKind(dataset, kind, found.content());
            if (DatasetDecoder.decode(found, kind) instanceof Events events) {
                dataset.check(
                        ArfSpec.UNITS,
                        !ArfEventTimes.hasFractionalSamples(events),
                        "times that are not whole numbers must be in 's'");
            }
        }
    }

    private void checkKind(AttributeChecks dataset, DatasetKind kind, Content content) {
        Value units = AttributeValues.plain(dataset.get(ArfSpec.UNITS));
        if (content instanceof Table table) {
            checkTable(dataset, kind, table, units);
            return;
        }
        dataset.check(ArfSpec.UNITS, units instanceof Value.Text, "it must be one string");
        if (kind == DatasetKind.TIMES) {
            checkTimes(dataset, Values.text(AttributeValues.scalar(units), ""));
        } else {
            dataset.require(ArfSpec.RATE);
            dataset.check(
                    ArfSpec.UNITS,
                    !ArfSpec.isEventUnits(Values.text(units, "")),
                    "sampled data must not be in 's' or 'samples', which mark events");
        }
    }

    private void checkTable(AttributeChecks dataset, DatasetKind kind, Table table, Value units) {
        if (kind != DatasetKind.RECORDS) {
            context.violation(
                    "bad-type",
                    dataset.place,
                    "a dataset in an entry must hold numbers, or one axis of records with a numeric field 'start'");
            return;
        }
        List<Value> each = Values.items(units);
        boolean fits = each.size() == table.columns().size() && each.stream().allMatch(ArfSpec::isText);
        dataset.check(
                ArfSpec.UNITS,
                fits,
                "it must be an array of one string for each of the "
                        + table.columns().size() + " fields");
        if ((fits ? each.get(table.indexOf(Events.START)) : units) instanceof Value.Text timeUnits) {
            checkTimes(dataset, timeUnits.value());
        }
    }

    private void checkTimes(AttributeChecks dataset, String units) {
        dataset.check(
                ArfSpec.UNITS,
                ArfSpec.isEventUnits(units),
                "event times must be in 's' or 'samples', not '" + units + "'");
        if (units.equals(Timebase.SAMPLES)) {
            dataset.require(ArfSpec.RATE);
        }
    }
}
