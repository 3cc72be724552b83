package dev.barkport.hdf5.read.file;

import dev.barkport.format.BarkportException;

/**
 * A problem with the file. Parsers throw it unchecked, and {@link Hdf5Input#translateFailures} makes it an error that
 * names the file and the object.
 */
public final class Hdf5Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String RESTORE = "use another copy of the file";

    private final String code;
    private final String problem;
    private final String remedy;

    private Hdf5Fault(String code, String problem, String remedy) {
        super(problem);
        this.code = code;
        this.problem = problem;
        this.remedy = remedy;
    }

    static Hdf5Fault notHdf5() {
        return new Hdf5Fault("not-hdf5", "this is not an HDF5 file", "check the path and the format");
    }

    static Hdf5Fault truncated(String detail) {
        return new Hdf5Fault("hdf5-truncated", "the file is truncated: " + detail, RESTORE);
    }

    public static Hdf5Fault damaged(String detail) {
        return new Hdf5Fault("hdf5-damaged", "the file is damaged: " + detail, RESTORE);
    }

    public static Hdf5Fault unsupported(String problem) {
        return new Hdf5Fault("hdf5-unsupported", problem, "copy it into a plain HDF5 file with h5py");
    }

    /** The file is one of several that a file driver of libhdf5 treats as one. */
    static Hdf5Fault oneOfSeveralFiles(String driver) {
        return new Hdf5Fault(
                "hdf5-unsupported",
                "this is one of several files that HDF5's '" + driver + "' driver wrote, and the others hold its data",
                "keep all of them; open them in h5py with that driver, and copy their groups into one file");
    }

    public static Hdf5Fault tooLarge(String problem) {
        return new Hdf5Fault(
                "hdf5-limit",
                problem,
                "if the file is sound, rewrite it in smaller parts; the limit on chunks and frames grows with Java's heap");
    }

    BarkportException at(String place, Throwable cause) {
        return new BarkportException(code, place, problem, remedy, cause);
    }
}
