package dev.barkport.cli.preview;

/** How much more a page may hold, so that a browser opens it at once. */
final class PageBudget {
    /** A page with more spectrograms draws them at half the resolution in time. */
    private static final int MAX_FINE_SPECTROGRAMS = 25;

    /** So does a longer axis. There a call fills just one column, which would fade if it were narrower than a pixel. */
    private static final double MAX_FINE_SECONDS = 60;

    /** Envelopes and rows of events, of up to 8 kB each. */
    final Allowance lanes = new Allowance(512);

    /** Of up to 100 kB each. */
    final Allowance spectrograms = new Allowance(100);

    /** Labelled events, of about 100 bytes each. */
    final Allowance boxes = new Allowance(20_000);

    private final boolean fewSpectrograms;

    PageBudget(long spectrogramsWanted) {
        fewSpectrograms = spectrogramsWanted <= MAX_FINE_SPECTROGRAMS;
    }

    /** How many columns a spectrogram of this duration gets. */
    int columns(double seconds, TimeAxis axis) {
        double span = axis.stop() - axis.start();
        int across = fewSpectrograms && span <= MAX_FINE_SECONDS ? 2 * TimeAxis.BINS : TimeAxis.BINS;
        return (int) Math.ceil(across * Math.min(1, seconds / span));
    }

    /** A count that is used up. */
    static final class Allowance {
        private int left;
        private long refused;

        private Allowance(int limit) {
            left = limit;
        }

        /** Grants as many as are left of those wanted. */
        int take(int wanted) {
            int granted = Math.min(wanted, left);
            left -= granted;
            refused += wanted - granted;
            return granted;
        }

        int left() {
            return left;
        }

        long refused() {
            return refused;
        }
    }
}
