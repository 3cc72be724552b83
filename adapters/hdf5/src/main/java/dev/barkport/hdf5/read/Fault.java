package dev.barkport.hdf5.read;

import dev.barkport.format.BarkportException;

/** A problem with the file, on its way to {@link Source#guard}, which knows the place. */
final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final String RESTORE = "use another copy of the file";

    private final String code;
    private final String problem;
    private final String remedy;

    private Fault(String code, String problem, String remedy) {
        super(problem);
        this.code = code;
        this.problem = problem;
        this.remedy = remedy;
    }

    static Fault foreign() {
        return new Fault("not-hdf5", "this is not an HDF5 file", "check the path and the format");
    }

    static Fault truncated(String detail) {
        return new Fault("hdf5-truncated", "the file is truncated: " + detail, RESTORE);
    }

    static Fault damaged(String detail) {
        return new Fault("hdf5-damaged", "the file is damaged: " + detail, RESTORE);
    }

    static Fault unsupported(String problem) {
        return new Fault("hdf5-unsupported", problem, "copy it into a plain HDF5 file with h5py");
    }

    /** The file is one of several that a file driver of libhdf5 treats as one. */
    static Fault oneOfSeveralFiles(String driver) {
        return new Fault(
                "hdf5-unsupported",
                "this is one of several files that HDF5's '" + driver + "' driver wrote, and the others hold its data",
                "keep all of them; open them in h5py with that driver, and copy their groups into one file");
    }

    static Fault tooLarge(String problem) {
        return new Fault(
                "hdf5-limit",
                problem,
                "if the file is sound, rewrite it in smaller parts; the limit on chunks and frames grows with Java's heap");
    }

    BarkportException at(String place, Throwable cause) {
        return new BarkportException(code, place, problem, remedy, cause);
    }
}
