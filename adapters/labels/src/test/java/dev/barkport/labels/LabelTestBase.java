package dev.barkport.labels;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.Barkport;
import dev.barkport.Report;
import dev.barkport.Settings;
import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;

/** A folder to work in, and the five formats as a user calls them. */
abstract class LabelTestBase {
    static final List<String> WRITTEN = List.of(".txt", ".selections.txt", ".TextGrid", ".csv");

    final Barkport barkport = Barkport.of(
            new AudacityFormat(), new CsvFormat(), new LblFormat(), new RavenFormat(), new TextGridFormat());

    @TempDir
    Path folder;

    static Settings verified() {
        return new Settings().sync(false).verify(true).overwrite(true);
    }

    static Recording entryOf(Node... members) {
        return Recording.of(Entry.of("song", Instant.EPOCH, members));
    }

    static Events label(String dataset, double start, double stop, String name) {
        return Events.intervals(dataset, new double[] {start}, new double[] {stop}, new String[] {name});
    }

    static Events with(Events events, Column column, Cells values) throws IOException {
        List<Column> columns = new ArrayList<>(events.table().columns());
        List<Cells> cells = new ArrayList<>(events.table().read(0, values.length()));
        columns.add(column);
        cells.add(values);
        return events.withTable(Table.of(columns, cells));
    }

    Path save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Writes with verification, and returns the notices. */
    List<String> write(Recording recording, String name, Settings settings) throws IOException {
        return codes(barkport.write(recording, folder.resolve(name), settings));
    }

    String text(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    Entry entry(Path file, Settings settings) throws IOException {
        try (Recording recording = barkport.open(file, settings)) {
            return recording.entries().get(0);
        }
    }

    List<String> rows(Path file) throws IOException {
        return rows(file, new Settings());
    }

    /** For each dataset its name and columns, and then its rows with bars between the cells. */
    List<String> rows(Path file, Settings settings) throws IOException {
        List<String> rows = new ArrayList<>();
        for (Dataset dataset : entry(file, settings).datasets()) {
            Table table = ((Events) dataset).table();
            rows.add(dataset.name() + ": "
                    + table.columns().stream().map(Column::name).collect(Collectors.joining("|")));
            List<Cells> cells = table.read(0, (int) table.length());
            IntStream.range(0, (int) table.length())
                    .mapToObj(row ->
                            cells.stream().map(column -> column.getText(row)).collect(Collectors.joining("|")))
                    .forEach(rows::add);
        }
        return rows;
    }

    /** What reading a file says, besides that it has no timestamp. */
    List<String> notices(Path file) throws IOException {
        return codes(barkport.convert(file, folder.resolve("unwritten.csv"), new Settings().dryRun(true)));
    }

    static List<String> codes(Report report) {
        return report.notices().stream()
                .filter(notice -> !notice.code().equals("missing-timestamp"))
                .map(notice -> notice.level() + " " + notice.code())
                .distinct()
                .toList();
    }

    void assertRefused(String name, String text, String... partsOfMessage) throws IOException {
        Path file = save(name, text);
        assertThatThrownBy(() -> rows(file))
                .isInstanceOf(BarkportException.class)
                .hasMessageContainingAll(partsOfMessage);
    }
}
