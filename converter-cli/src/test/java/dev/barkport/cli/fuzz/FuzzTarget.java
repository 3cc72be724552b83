package dev.barkport.cli.fuzz;

import static dev.barkport.testkit.TestFiles.testdata;

import dev.barkport.Settings;
import dev.barkport.testkit.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A parser to fuzz: the format that reaches it, and how an input becomes a source. Nothing here needs Jazzer. */
@SuppressWarnings("ImmutableEnumChecker") // No layout changes after it is made.
enum FuzzTarget {
    ARF("arf", "arf", new SingleFileLayout(".arf")),
    NWB("nwb", "nwb", new SingleFileLayout(".nwb")),
    BARK("bark", "bark", new BarkTableLayout()),
    WAV("wav", "wav", new SingleFileLayout(".wav")),
    TAG("tag", "tag", new SingleFileLayout(".bin")),
    BSML("biosignalml", "bsml", new BlockStreamLayout()),
    NPY("arrays", "npy", new SingleFileLayout(".npy")),
    MDA("arrays", "mda", new SingleFileLayout(".mda")),
    TEXTGRID("labels", "textgrid", new SingleFileLayout(".TextGrid")),
    AUDACITY("labels", "audacity", new SingleFileLayout(".txt")),
    RAVEN("labels", "raven", new SingleFileLayout(".selections.txt")),
    CSV("labels", "csv", new SingleFileLayout(".csv")),
    LBL("labels", "lbl", new SingleFileLayout(".lbl")),
    PARAMS("phy", "phy", new FolderLayout("phy/sorted", "params.py")),
    CLUSTERS("phy", "phy", new FolderLayout("phy/sorted", "cluster_group.tsv")),
    OEBIN("openephys", "openephys", openEphys("structure.oebin")),
    SYNC("openephys", "openephys", openEphys("sync_messages.txt")),
    /** Only Open Ephys reads the text and the records of an npy file. */
    NPY_TABLE("common", "openephys", openEphys("events/Tracking_Port-127.0/BINARY_group_1/metadata.npy"));

    /** The folder of its adapter. */
    final String adapter;

    final String formatId;
    final InputLayout layout;

    FuzzTarget(String adapter, String formatId, InputLayout layout) {
        this.adapter = adapter;
        this.formatId = formatId;
        this.layout = layout;
    }

    private static InputLayout openEphys(String file) {
        return new FolderLayout("openephys/2019-03-04_10-15-00", "experiment1/recording2/" + file);
    }

    static FuzzTarget named(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT));
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What a user must give to read as much as possible. One thread keeps a run repeatable. */
    Settings settings() {
        Settings settings = new Settings().threads(1).allowLoss(true);
        return this == NPY || this == MDA ? settings.option(formatId + ".rate", "1000") : settings;
    }

    /** The inputs to start from: what suits in the test data, and those that once showed a fault. */
    List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>(layout.seeds());
        Path kept = testdata("fuzz/" + id());
        if (Files.isDirectory(kept)) {
            for (Path file : TestFiles.filesOf(kept)) {
                seeds.add(Files.readAllBytes(file));
            }
        }
        return seeds;
    }
}
