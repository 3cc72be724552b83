package dev.barkport.phy.spike;

import dev.barkport.common.npy.NpyFile;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Samples;
import java.io.IOException;
import java.nio.file.Path;

/** An {@code .npy} file with a whole number for each spike. Sorters store those in any type, and MATLAB with two axes. */
record SpikeColumn(Path path, Samples values, boolean isCutShort) {
    static final int BLOCK_ROWS = 1 << 16;

    static SpikeColumn open(Path path, Context context) throws IOException {
        NpyFile file = NpyFile.open(path);
        if (file.shape().size() == 2 && file.shape().get(0) == 1) {
            file = file.transposed();
        }
        file.reportLength(context);
        Samples values = file.samples();
        if (values.valuesPerFrame() != 1
                || !(values.type().isInteger() || values.type().isFloat())) {
            throw bad(path, "it holds " + values + ", not one number for each spike");
        }
        return new SpikeColumn(path, values, file.storedRows() < file.statedRows());
    }

    long length() {
        return values.length();
    }

    long[] read(long first, int rows) throws IOException {
        if (values.type().isInteger()) {
            return values.readLongs(first, rows);
        }
        double[] floats = values.readDoubles(first, rows);
        long[] integers = new long[rows];
        for (int i = 0; i < rows; i++) {
            integers[i] = (long) floats[i];
            if ((double) integers[i] != floats[i]) {
                throw bad(path, "spike " + (first + i) + " has " + floats[i] + ", which is no whole number");
            }
        }
        return integers;
    }

    private static BarkportException bad(Path path, String problem) {
        return new BarkportException(
                "bad-spikes", path.toString(), problem, "Phy needs times as sample numbers, and clusters as integers");
    }
}
