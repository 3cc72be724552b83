package dev.barkport.labels;

import dev.barkport.format.Context;
import dev.barkport.format.Option;
import dev.barkport.format.Plan;
import dev.barkport.labels.export.LabelChoice;
import dev.barkport.labels.export.TableLayout;
import dev.barkport.labels.table.TableHeader;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.util.List;

/** A table of events with a header, as spreadsheets and scripts save it, and with no Bark metadata beside it. */
public final class CsvFormat extends LabelFormat {
    static final String ID = "csv";
    static final String UNITS_OPTION = "units";
    static final String RATE_OPTION = "rate";

    /** For {@link java.util.ServiceLoader}. */
    public CsvFormat() {}

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String description() {
        return "a plain table of labels: start, stop, name and further columns";
    }

    @Override
    public String extension() {
        return ".csv";
    }

    @Override
    public List<Option> options() {
        return List.of(
                new Option(
                        LabelChoice.OPTION,
                        "COLUMN",
                        "the column to read as labels; by default one named like name or label"),
                new Option(
                        UNITS_OPTION, "s|ms|us|samples", "the units of the times read; by default the header's, or s"),
                new Option(RATE_OPTION, "HZ", "read times as sample numbers at this rate; no default"),
                TableLayout.TEXT_OPTION);
    }

    @Override
    Match detectText(String head) {
        return TableHeader.find(head).isPresent() ? Match.POSSIBLE : Match.NO;
    }

    @Override
    List<Events> read(String text, String file, String dataset, Context context) throws IOException {
        return List.of(CsvReader.read(text, file, dataset, context));
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return CsvWriter.plan(recording, targetName, context);
    }
}
