package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.format.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Looks for the adapters, which opens every jar. Another thread can do that while the command line is parsed. */
final class AdapterSearch {
    private final List<Notice> warnings = new ArrayList<>();
    private @Nullable ClassLoader loader;
    private @Nullable Barkport barkport;

    /** A failure is left for {@link #result} to meet again and to throw. */
    void startInBackground() {
        Thread thread = new Thread(this::search, "barkport-start");
        thread.setUncaughtExceptionHandler((failed, failure) -> {});
        thread.setDaemon(true);
        thread.start();
    }

    /** Waits for the search, or makes it. From then on, libraries find the parts of plugins from the calling thread. */
    synchronized Barkport result(Consumer<Notice> listener) {
        Barkport found = search();
        warnings.forEach(listener);
        return found;
    }

    private synchronized Barkport search() {
        if (loader == null) {
            loader = Plugins.loader(warnings::add);
        }
        // Libraries look for their own parts with this loader.
        Thread.currentThread().setContextClassLoader(loader);
        if (barkport == null) {
            barkport = Barkport.load(loader, warnings::add);
        }
        return barkport;
    }
}
