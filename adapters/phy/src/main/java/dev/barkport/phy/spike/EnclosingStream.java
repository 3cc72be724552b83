package dev.barkport.phy.spike;

import dev.barkport.common.Values;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.phy.folder.Params;
import dev.barkport.phy.folder.PhyFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Open Ephys folder {@code RECORDING/continuous/NAME} in which a sorting lies. */
record EnclosingStream(Path recording, String name, PhyFolder sorting) {
    /** Sorters write into the folder of {@code continuous.dat}, or one or two below it. */
    private static final int MAX_DEPTH = 2;

    private static final String REMEDY =
            "if other samples were sorted, name them with -O phy.recording=PATH, or give -O phy.recording=none";

    static @Nullable EnclosingStream of(PhyFolder sorting) {
        Path folder = sorting.path().toAbsolutePath().normalize();
        for (int depth = 0; depth <= MAX_DEPTH && folder != null; depth++, folder = folder.getParent()) {
            Path recording = folder.resolve("../..").normalize();
            if (Files.exists(folder.resolve("continuous.dat")) && Files.exists(recording.resolve("structure.oebin"))) {
                return new EnclosingStream(recording, String.valueOf(folder.getFileName()), sorting);
            }
        }
        return null;
    }

    SortedFrames frames(Params params, Context context) throws IOException {
        String place = sorting.path().toString();
        String message = "the spikes are put on the time axis of '" + name + "', in whose folder they lie";
        if (isAllOf(Values.text(params.values().get("dat_path"), ""))) {
            context.note("assumed-recording", place, message);
        } else {
            context.warn("assumed-recording", place, message + ", though params.py names another file; " + REMEDY);
        }
        try {
            return SortedRecording.in(recording, Optional.of(name), params.hertz(), context);
        } catch (BarkportException unfit) {
            String problem = "it lies in a stream that gives it no time axis: " + unfit.problem();
            throw new BarkportException("unfit-recording", place, problem, REMEDY, unfit);
        }
    }

    /** Whether {@code dat_path} is one {@code continuous.dat}, and not that of another recording or stream. */
    private boolean isAllOf(String datPath) {
        String path = datPath.replaceAll("[\\\\/]+", "/").replaceAll("^\\[r?['\"]|['\"]]$", "");
        String own = recording.getFileName() + "/continuous/" + name + "/continuous.dat";
        return path.matches("[./]*continuous\\.dat")
                || (path.endsWith(own) && path.indexOf(".dat") == path.lastIndexOf(".dat"));
    }
}
