package dev.barkport.nwb;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.format.Notice;
import dev.barkport.hdf5.read.Hdf5Dataset;
import dev.barkport.hdf5.read.Hdf5File;
import dev.barkport.hdf5.read.Hdf5Group;
import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.model.Cells;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** A recording that has been written as NWB and verified, for a look at the file as any HDF5 reader sees it. */
record Exported(Path file, List<Notice> notices) {
    static final Barkport BARKPORT = Barkport.of(new NwbFormat());

    /** The options are keys and values in turn. */
    static Exported of(Recording recording, Path folder, String... options) throws IOException {
        Settings settings = new Settings().sync(false).verify(true);
        for (int i = 0; i < options.length; i += 2) {
            settings.option("nwb." + options[i], options[i + 1]);
        }
        Path file = Files.createTempDirectory(folder, "out").resolve("rec.nwb");
        return new Exported(file, BARKPORT.write(recording, file, settings).notices());
    }

    /** The codes of all notices but the one about DANDI, which nearly every file gets. */
    List<String> codes() {
        return notices.stream()
                .map(Notice::code)
                .filter(code -> !code.equals("dandi-metadata"))
                .toList();
    }

    List<String> members(String group) throws IOException {
        try (Hdf5File stored = Hdf5File.openWithReferences(file)) {
            return ((Hdf5Group) stored.find(group).orElseThrow())
                    .children().stream().map(Hdf5Node::name).toList();
        }
    }

    double[] numbers(String dataset) throws IOException {
        try (Hdf5File stored = Hdf5File.openWithReferences(file)) {
            Samples values = ((Hdf5Dataset) stored.find(dataset).orElseThrow()).values();
            return values.readDoubles(0, (int) values.length());
        }
    }

    List<String> texts(String dataset) throws IOException {
        try (Hdf5File stored = Hdf5File.openWithReferences(file)) {
            Cells cells = ((Table) ((Hdf5Dataset) stored.find(dataset).orElseThrow()).content()).readColumn("");
            return IntStream.range(0, cells.length()).mapToObj(cells::getText).toList();
        }
    }

    Value attribute(String object, String name) throws IOException {
        try (Hdf5File stored = Hdf5File.openWithReferences(file)) {
            return stored.find(object)
                    .orElseThrow()
                    .attribute(name)
                    .orElseThrow()
                    .value()
                    .orElseThrow();
        }
    }
}
