package dev.barkport.labels;

import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.labels.export.LabelExport;
import dev.barkport.labels.export.LabelTrack;
import dev.barkport.labels.export.TableLayout;
import dev.barkport.labels.export.WritableText;
import dev.barkport.labels.table.ColumnRoles;
import dev.barkport.labels.table.TableLabels;
import dev.barkport.labels.table.TextTable;
import dev.barkport.labels.table.TimeScale;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.FormulaGuard;
import dev.barkport.labels.text.LabelFileName;
import dev.barkport.labels.text.LabelList;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Timestamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes all events of a recording as one table, with columns for the entry and the dataset if there are several. */
final class CsvWriter {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private CsvWriter() {}

    static Plan plan(Recording recording, String targetName, Context context) throws IOException {
        List<LabelTrack> tracks = LabelExport.ofAllEntries(recording, targetName, context);
        TextTable table = layOut(tracks).toTable(CsvFormat.ID, targetName, WritableText.QUOTED, context);
        LabelFileName name = LabelFileName.of(targetName);
        Events expected = new TableLabels(
                        table,
                        TableLabels.findLabels(table, Optional.empty()),
                        TimeScale.BY_HEADER,
                        FormulaGuard::remove)
                .toEvents(name.dataset());
        return new Plan(name.recording(Timestamp.EPOCH, List.of(expected)), target -> write(table, target, context));
    }

    private static TableLayout layOut(List<LabelTrack> tracks) {
        TableLayout layout = new TableLayout(tracks);
        layout.add(Events.START, track -> row -> Decimals.format(track.start(row)));
        if (tracks.stream().anyMatch(CsvWriter::needsStops)) {
            layout.add(Events.STOP, track -> row -> Decimals.format(track.stop(row)));
        }
        if (tracks.stream().anyMatch(track -> track.labelColumn().isPresent())) {
            layout.add(LabelList.NAME.name(), TableLayout.cellsOf(LabelTrack::labelColumn));
        }
        layout.addIfVaried("entry", LabelTrack::entry);
        layout.addIfVaried("dataset", LabelTrack::name);
        layout.addOthers(track -> track.labelColumn().stream().toList());
        return layout;
    }

    /** Points get stops too where another of their columns would be read as one. */
    private static boolean needsStops(LabelTrack track) {
        List<String> headings =
                track.columns().stream().map(TableLayout::heading).toList();
        return track.hasStops() || ColumnRoles.stopOrDuration(headings).isPresent();
    }

    private static void write(TextTable table, Path target, Context context) throws IOException {
        try (CSVPrinter out = new CSVPrinter(Files.newBufferedWriter(target), FORMAT)) {
            out.printRecord(table.header());
            for (int row = 0; row < table.rows(); row++) {
                context.checkCancelled();
                out.printRecord(table.row(row));
            }
        }
    }
}
