package dev.barkport.nwb.read;

import dev.barkport.format.Context;
import dev.barkport.model.Events;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.read.view.Tables;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Maps the three types that list spikes in a dataset {@code times}, and are neither series nor tables. */
final class DetectedSpikes {

    private static final String TIMES = "times";

    /** For each type, its member with a value for each spike. */
    private static final Map<String, String> VALUES = Map.of(
            NwbTypes.CLUSTERING,
            "num",
            NwbTypes.EVENT_DETECTION,
            "source_idx",
            NwbTypes.FEATURE_EXTRACTION,
            "features");

    private DetectedSpikes() {}

    static Optional<ObjectMapping> map(NwbObject group, Context context) throws IOException {
        String member = VALUES.get(group.type());
        NwbObject stored = member == null ? null : group.dataset(TIMES).orElse(null);
        Samples times = stored == null ? null : stored.vector().orElse(null);
        if (member == null || stored == null || times == null) {
            return Optional.empty();
        }
        Metadata attributes = new Metadata()
                .add(ArfDatatypes.ATTRIBUTE, ArfDatatypes.SPIKE_TIMES)
                .addAttributes(stored, TIMES + "_", Set.of(NwbNames.UNIT), context);
        List<Table> parts = new ArrayList<>(List.of(TableColumns.seconds(Events.START, times)));
        Set<String> members = new HashSet<>(Set.of(TIMES));
        NwbObject values = group.dataset(member).orElse(null);
        if (values != null
                && values.content() instanceof Samples samples
                && samples.length() == times.length()
                && TableColumns.fitsCells(samples)) {
            // The other formats take a column "unit" for the cluster of each spike.
            parts.add(Tables.of(group.type().equals(NwbTypes.CLUSTERING) ? "unit" : member, samples));
            members.add(member);
            attributes.addAttributes(values, member + "_", Set.of(), context);
        }
        Events spikes = new Events(group.name(), Tables.join(parts), Timebase.NONE, attributes.toAttributes());
        return Optional.of(new ObjectMapping(members, List.of(spikes), List.of()));
    }
}
