package dev.barkport.syncopy.export;

import dev.barkport.common.Json;
import dev.barkport.common.Values;
import dev.barkport.model.Value;
import dev.barkport.syncopy.object.ExportKeys;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lists the entries of an object's trials in its {@code info}, for the user of Syncopy. */
final class EntryListing {
    /** The hints hold all of this too, so it may be cut short to keep the {@code .info} file small. */
    private static final int MAX_INFO_BYTES = 4 << 20;

    /** What a value takes in the file besides its own text: indentation, a comma and a line break. */
    private static final int LINE_BYTES = 18;

    private EntryListing() {}

    /** The keys for an object that has trials for these positions, and data in those that are {@code present}. */
    static Value.Mapping of(TrialSeries series, List<Integer> trials, Set<Integer> present) {
        Value.Mapping info = Value.Mapping.EMPTY;
        if (trials.size() > present.size()) {
            info = info.with(
                    ExportKeys.TRIALS_WITH_DATA,
                    Values.integers(present.stream().sorted().toList()));
        }
        List<TrialSeries.TrialSource> chosen =
                trials.stream().map(series.trialSources()::get).toList();
        Value entries = column(chosen, source -> Value.of(source.name()));
        long room = MAX_INFO_BYTES - bytes(entries);
        if (room < 0) {
            return info;
        }
        Map<String, Value> attributes = attributes(chosen, room);
        info = info.with(ExportKeys.ENTRIES, entries);
        return attributes.isEmpty() ? info : info.with(ExportKeys.ENTRY_ATTRIBUTES, Value.of(attributes));
    }

    /** A list for each attribute that has a brief value somewhere, until they would take more than so many bytes. */
    private static Map<String, Value> attributes(List<TrialSeries.TrialSource> chosen, long room) {
        Set<String> names = new LinkedHashSet<>();
        for (TrialSeries.TrialSource source : chosen) {
            source.attributes().values().forEach((name, value) -> {
                if (!(ExportKeys.brief(value) instanceof Value.Null)) {
                    names.add(name);
                }
            });
        }
        Map<String, Value> attributes = new LinkedHashMap<>();
        long used = 0;
        for (String name : names) {
            Value values = column(chosen, source -> source.attributes().get(name));
            used += bytes(values) + name.length();
            if (used > room) {
                break;
            }
            attributes.put(name, values);
        }
        return attributes;
    }

    private static long bytes(Value list) {
        return Json.write(list).length()
                + (long) LINE_BYTES * Values.items(list).size();
    }

    private static Value column(
            List<TrialSeries.TrialSource> chosen, Function<TrialSeries.TrialSource, @Nullable Value> property) {
        return Value.of(chosen.stream()
                .map(source -> ExportKeys.brief(property.apply(source)))
                .toList());
    }
}
