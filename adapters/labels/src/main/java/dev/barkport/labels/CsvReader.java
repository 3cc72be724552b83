package dev.barkport.labels;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.labels.export.LabelChoice;
import dev.barkport.labels.table.DelimitedText;
import dev.barkport.labels.table.TableHeader;
import dev.barkport.labels.table.TableLabels;
import dev.barkport.labels.table.TextTable;
import dev.barkport.labels.table.TimeScale;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.FormulaGuard;
import dev.barkport.labels.text.LabelText;
import dev.barkport.model.Events;
import dev.barkport.model.Timebase;
import java.io.IOException;
import java.util.Optional;

/** Reads a table whose header names its times, with commas, semicolons, tabs or bars between the cells. */
final class CsvReader {
    private CsvReader() {}

    static Events read(String text, String file, String dataset, Context context) throws IOException {
        TimeScale scale = timeScale(context);
        TableHeader header = TableHeader.find(text)
                .orElseThrow(() -> LabelText.fault(
                        file + ":1",
                        "no header names a column of start times; the file begins with "
                                + LabelText.quote(text.lines().findFirst().orElse("")),
                        "begin it with a line such as start,stop,name"));
        header.reportLinesAbove(text, file, context);
        TextTable.Builder rows = new TextTable.Builder(file, header.names());
        new DelimitedText(header.separator(), true).forEachRow(text, header.line(), file, rows::add);
        TextTable table = rows.build();
        int labelColumn = TableLabels.findLabels(table, context.option(LabelChoice.OPTION));
        TableLabels labels = new TableLabels(table, labelColumn, scale, FormulaGuard::remove);
        labels.report(context);
        return labels.toEvents(dataset);
    }

    private static TimeScale timeScale(Context context) throws BarkportException {
        String units = Timebase.symbol(context.option(CsvFormat.UNITS_OPTION).orElse(""));
        if (!units.isEmpty() && Double.isNaN(Timebase.of(1).perSecond(units))) {
            throw usage(CsvFormat.UNITS_OPTION, "'" + units + "' is no unit of time", "give s, ms, us or samples");
        }
        Optional<String> rate = context.option(CsvFormat.RATE_OPTION);
        double hertz =
                rate.filter(text -> !text.contains(",")).map(Decimals::parse).orElse(Double.NaN);
        if (rate.isPresent() && !(hertz > 0 && Double.isFinite(hertz))) {
            throw usage(
                    CsvFormat.RATE_OPTION, "'" + rate.get() + "' is no rate", "give a number of hertz, such as 44100");
        }
        return new TimeScale(units, hertz);
    }

    private static BarkportException usage(String option, String problem, String remedy) {
        return new BarkportException(BarkportException.USAGE, "-O " + CsvFormat.ID + "." + option, problem, remedy);
    }
}
