package dev.barkport.cli.output;

import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Draws progress with its rate and the time left. Work that ends at once draws nothing. */
public final class ProgressBar {

    /** Five times a second looks smooth, and costs nothing. */
    private static final long REDRAW_NANOS = 200_000_000;

    private static final int WIDTH = 20;

    private final Consumer<String> line;
    private final LongSupplier nanos;
    private String stage = "";
    private long stageStart;
    private long drawn;

    public ProgressBar(Consumer<String> line, LongSupplier nanos) {
        this.line = line;
        this.nanos = nanos;
        this.drawn = nanos.getAsLong();
    }

    public synchronized void update(String currentStage, long done, long total) {
        long now = nanos.getAsLong();
        if (!currentStage.equals(stage)) {
            if (drawn > stageStart && !stage.isEmpty()) {
                line.accept(currentStage);
            }
            stage = currentStage;
            stageStart = now;
        } else if (now - drawn >= REDRAW_NANOS && now > stageStart && done > 0) {
            drawn = now;
            double share = (double) done / (double) total;
            double rate = (double) done * 1e9 / (double) (now - stageStart);
            int filled = (int) (share * WIDTH);
            line.accept(stage + " [" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + (int) (100 * share)
                    + "% of "
                    + Amounts.bytes(total) + "  " + Amounts.bytes((long) rate) + "/s  "
                    + Amounts.clock((long) Math.ceil((double) (total - done) / rate)) + " left");
        }
    }
}
