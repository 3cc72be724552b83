package dev.barkport.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.HexFormat;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The process's streams and its interrupt signal. Results go to {@code out}, everything else to {@code err}. */
public final class Terminal {
    /** Long enough to delete a large staging folder; what is left after it, the next run clears. */
    private static final int CLEAN_UP_SECONDS = 10;

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final CountDownLatch cancelled = new CountDownLatch(1);
    private int statusWidth;

    public Terminal(Writer out, Writer err, boolean interactive) {
        this.out = new PrintWriter(out);
        this.err = new PrintWriter(err);
        this.interactive = interactive;
    }

    /** Java cannot tell whether stderr is a terminal, so the launcher says so. */
    public static Terminal ofProcess() {
        return new Terminal(
                new OutputStreamWriter(System.out, UTF_8),
                new OutputStreamWriter(System.err, UTF_8),
                Boolean.getBoolean("barkport.terminal"));
    }

    /** Whether a {@link #status} is shown. */
    public boolean interactive() {
        return interactive;
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    public synchronized void result(String line) {
        clearStatus();
        out.println(printable(line));
    }

    public synchronized void message(String line) {
        clearStatus();
        out.flush();
        err.println(printable(line));
        err.flush();
    }

    /** Shows a line that the next output replaces; only on a terminal. */
    public synchronized void status(String line) {
        if (interactive) {
            out.flush();
            err.print('\r' + line + " ".repeat(Math.max(0, statusWidth - line.length())));
            err.flush();
            statusWidth = line.length();
        }
    }

    public synchronized void flush() {
        clearStatus();
        out.flush();
        err.flush();
    }

    private void clearStatus() {
        if (statusWidth > 0) {
            err.print('\r' + " ".repeat(statusWidth) + '\r');
            err.flush();
            statusWidth = 0;
        }
    }

    /** Names come from files, and must not break a line or steer the terminal. */
    private static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '\n') {
                safe.append("\\n");
            } else if (c == '\t') {
                safe.append("\\t");
            } else if (Character.isISOControl(c)) {
                safe.append("\\x").append(HexFormat.of().toHexDigits((byte) c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    public boolean cancelled() {
        return cancelled.getCount() == 0;
    }

    public void awaitCancel() throws InterruptedException {
        cancelled.await();
    }

    /** Asks the command to stop, and gives it time to clean up. */
    public void cancel(CountDownLatch ended) {
        cancelled.countDown();
        try {
            if (!ended.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS)) {
                message("error: stopped before cleaning up; the next run clears what is left");
            }
        } catch (InterruptedException interruption) {
            Thread.currentThread().interrupt();
        }
    }
}
