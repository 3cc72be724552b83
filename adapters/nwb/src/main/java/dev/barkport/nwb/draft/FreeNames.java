package dev.barkport.nwb.draft;

import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.nwb.column.AttributeColumn;
import dev.barkport.nwb.schema.NwbNames;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses names that pynwb and nwbinspector accept, and that are distinct within one group or table. */
public final class FreeNames {
    /** HDF5 forbids the slash, hdmf the colon, and nwbinspector the backslash. */
    private static final Pattern UNSAFE = Pattern.compile("[/\\\\:\\p{Cntrl}]|^\\.?$");

    /** Far below HDF5's limit; the hint keeps the whole name. */
    private static final int MAX_LENGTH = 255;

    /** The attributes of a table in the file and in pynwb. A column of such a name is unreadable or hidden. */
    private static final List<String> TABLE_ATTRIBUTES = List.of(
            "id",
            "name",
            "description",
            "colnames",
            "columns",
            "namespace",
            "neurodata_type",
            "data_type",
            "object_id",
            "children",
            "fields",
            "parent",
            "modified",
            "container_source");

    private final Set<String> taken;
    private final Map<List<Object>, String> columns = new HashMap<>();
    private final UniqueNames repeats = new UniqueNames("_", List.of());

    private FreeNames(Collection<String> reserved) {
        taken = new HashSet<>(reserved);
    }

    public static FreeNames ofGroup(String... reserved) {
        return new FreeNames(List.of(reserved));
    }

    /** The names of a table whose type, or whose writer, gives the reserved ones a meaning. */
    public static FreeNames ofTable(String... reserved) {
        FreeNames names = new FreeNames(TABLE_ATTRIBUTES);
        Stream.of(reserved).forEach(name -> names.taken.addAll(List.of(name, name + NwbNames.INDEX_SUFFIX)));
        return names;
    }

    /** A name that is not yet taken. That of its index, should it be a ragged column, is taken with it. */
    public String claim(String wanted) {
        String safe = safe(wanted);
        String name = repeats.claim(safe);
        while (taken.contains(name) || taken.contains(name + NwbNames.INDEX_SUFFIX)) {
            name = repeats.claim(safe);
        }
        taken.addAll(List.of(name, name + NwbNames.INDEX_SUFFIX));
        return name;
    }

    /** The name of a column. Asking again for the same name, type and role gives the same column. */
    public String column(String wanted, DataType type, Object role) {
        return columns.computeIfAbsent(List.of(wanted, type, role), key -> {
            // nwbinspector takes any column whose name ends so for numbers.
            boolean misleading = wanted.endsWith("_time") && !(type instanceof ElementType);
            return claim(misleading ? wanted + "_value" : wanted.equals(NwbNames.ID) ? "source_id" : wanted);
        });
    }

    private static String safe(String wanted) {
        String cut = wanted.substring(0, Math.min(wanted.length(), MAX_LENGTH));
        return AttributeColumn.storable(UNSAFE.matcher(cut).replaceAll("_"));
    }
}
