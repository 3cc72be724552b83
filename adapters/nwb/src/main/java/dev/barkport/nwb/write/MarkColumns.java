package dev.barkport.nwb.write;

import dev.barkport.common.Json;
import dev.barkport.model.Column;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import dev.barkport.nwb.column.ColumnCoding;
import dev.barkport.nwb.draft.ExportDraft;
import dev.barkport.nwb.draft.SourceDataset;
import dev.barkport.nwb.schema.NwbNames;
import java.io.IOException;

/** The columns of a table that hold no times: labels, amplitudes, waveforms, and all those of untimed tables. */
final class MarkColumns {
    private MarkColumns() {}

    /** How the column is stored, with a warning if pynwb will not show what it means. */
    static ColumnCoding coding(SourceDataset<?> source, Table table, Column column, ExportDraft draft)
            throws IOException {
        ColumnCoding coding = ColumnCoding.of(ScannedEvents.column(table, column.name()));
        if (coding == ColumnCoding.BYTES) {
            draft.warnOnce(
                    "raw-column",
                    source,
                    "an NWB table has no type for the column '" + column.name() + "' of " + column.type()
                            + ", so it holds each cell's bytes; converting back restores it");
        } else if (coding == ColumnCoding.LATIN1) {
            draft.warnOnce(
                    "assumed-encoding",
                    source,
                    "the column '" + column.name()
                            + "' is not UTF-8, and is taken for Latin-1; converting back restores its bytes");
        }
        return coding;
    }

    /** The name that NWB's users expect. A column called name would hide the table's own. */
    static String name(Column column) {
        return switch (column.name()) {
            case "" -> "value";
            case "name" -> "label";
            default -> column.name();
        };
    }

    /** Also tells an offset that is added to the scaled values. */
    static String description(Column column, double offset) {
        return description(column) + (offset == 0 ? "" : " Then add " + Json.write(Value.of(offset)) + ".");
    }

    /** Says in words what NWB has no field for. */
    static String description(Column column) {
        String text = column.attributes()
                .text(NwbNames.DESCRIPTION)
                .orElse(column.name().isEmpty() ? "The values." : "The column '" + column.name() + "'.");
        if (column.scale() != null) {
            return text + " Multiply by " + Json.write(Value.of(column.scale()))
                    + (column.units().isEmpty() ? "." : " for " + column.units() + ".");
        }
        return column.units().isEmpty() ? text : text + " In " + column.units() + ".";
    }
}
