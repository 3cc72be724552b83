package dev.barkport.nwb.read;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Content;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Table;
import dev.barkport.model.Untimed;
import dev.barkport.nwb.NwbFormat;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** Makes NWB files with h5py, opens them, and keeps the notices. */
abstract class ForeignFiles {

    private static final String PRELUDE = """
            import sys, h5py, numpy as np
            f = h5py.File(sys.argv[1], "w")
            def typed(node, kind, **attributes):
                node.attrs.update(neurodata_type=kind, namespace="core", **attributes)
                return node
            typed(f, "NWBFile", nwb_version="2.10.0")
            f["identifier"] = "made up"
            f["session_start_time"] = "2024-05-01T06:00:00+02:00"
            def series(name, data, times=None, rate=None, kind="TimeSeries", unit="volts", **attributes):
                group = typed(f.create_group("acquisition/" + name), kind)
                if data is not None:
                    group.create_dataset("data", data=data).attrs.update(unit=unit, **attributes)
                if times is not None:
                    group["timestamps"] = times
                if rate is not None:
                    group.create_dataset("starting_time", data=0.0).attrs["rate"] = rate
                return group
            def table(path, rows, kind="DynamicTable", **columns):
                group = typed(f.create_group(path), kind, colnames=list(columns))
                typed(group.create_dataset("id", data=np.arange(rows)), "ElementIdentifiers")
                for name, values in columns.items():
                    typed(group.create_dataset(name, data=values), "VectorData")
                return group
            def index(group, column, ends):
                typed(group.create_dataset(column + "_index", data=ends), "VectorIndex", target=group[column].ref)
            """;

    final Barkport barkport = Barkport.of(new NwbFormat());
    final List<Notice> notices = new ArrayList<>();
    private final List<Recording> opened = new ArrayList<>();

    @TempDir
    Path folder;

    /** Runs a script in which {@code f} is a new file. */
    Path make(String script) throws IOException {
        Path file = Files.createTempFile(folder, "made", ".nwb");
        Foreign.python("h5py", "-c", PRELUDE + script + "\nf.close()", file);
        return file;
    }

    Entry open(Path file) throws IOException {
        return open(file, new Settings());
    }

    Entry open(Path file, Settings settings) throws IOException {
        notices.clear();
        Recording recording = barkport.open(file, settings.listener(new Listener() {
            @Override
            public void notice(Notice notice) {
                notices.add(notice);
            }
        }));
        opened.add(recording);
        return recording.entry("session");
    }

    /** Each as its level, code and place. */
    List<String> notices() {
        return notices.stream()
                .map(notice -> notice.level() + " " + notice.code() + " " + notice.place())
                .toList();
    }

    static List<String> names(Entry entry) {
        return entry.members().stream().map(Node::name).toList();
    }

    static Untimed untimed(Entry entry, String name) {
        return (Untimed) entry.members().get(names(entry).indexOf(name));
    }

    static List<String> columns(Events events) {
        return events.table().columns().stream().map(Column::name).toList();
    }

    static List<String> texts(Content table, String column) throws IOException {
        Cells cells = ((Table) table).readColumn(column);
        return IntStream.range(0, cells.length()).mapToObj(cells::getText).toList();
    }

    @AfterEach
    void closeAll() throws IOException {
        for (Recording recording : opened) {
            recording.close();
        }
    }
}
