package dev.barkport;

import static java.util.Objects.requireNonNull;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.format.Server;
import dev.barkport.format.SourceFiles;
import dev.barkport.format.Workers;
import dev.barkport.internal.compare.ContentDigest;
import dev.barkport.internal.context.FormatContext;
import dev.barkport.internal.view.MeteredView;
import dev.barkport.model.Recording;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The entry to the library. It is safe to share between threads, and never prints or exits.
 *
 * <pre>{@code
 * Barkport.load().convert(Path.of("song.arf"), Path.of("song.bark"), new Settings().verify(true));
 * }</pre>
 *
 * <p>A conversion never changes its source, and its target is afterwards either whole or as it was before. Failures
 * are {@link BarkportException}s.
 */
public final class Barkport {
    private final FormatRegistry registry;
    private final @Nullable ClassLoader loader;

    @FunctionalInterface
    private interface Call<T> {
        T run() throws IOException;
    }

    private Barkport(FormatRegistry registry, @Nullable ClassLoader loader) {
        this.registry = registry;
        this.loader = loader;
    }

    /**
     * With every adapter on the class path or the module path. They are looked for with the thread's context class loader.
     * Where that finds none, as in MATLAB or an application server, the loader of barkport itself is used.
     */
    public static Barkport load() {
        Barkport found = load(Thread.currentThread().getContextClassLoader(), warning -> {});
        return found.formats().isEmpty() ? load(Barkport.class.getClassLoader(), warning -> {}) : found;
    }

    /** With every adapter that a class loader finds. One that is broken gives a warning and is left out. */
    public static Barkport load(ClassLoader loader, Consumer<Notice> warnings) {
        return new Barkport(
                new FormatRegistry(
                        FormatRegistry.providers(ServiceLoader.load(Format.class, loader), warnings), warnings),
                loader);
    }

    /** With just these formats. */
    public static Barkport of(Format... formats) {
        return new Barkport(
                new FormatRegistry(List.of(formats), warning -> {
                    throw new IllegalArgumentException(warning.message());
                }),
                null);
    }

    /** The formats, in the order of their ids. */
    public List<Format> formats() {
        return registry.all();
    }

    /** The server that an adapter contributes, if one does. */
    public Optional<Server> server() {
        return loader == null
                ? Optional.empty()
                : FormatRegistry.providers(ServiceLoader.load(Server.class, loader), warning -> {}).stream()
                        .findFirst();
    }

    /** The format that recognizes the content of a file or folder. */
    public Optional<Format> detect(Path path) throws BarkportException {
        return explained(path.toString(), () -> registry.detect(path));
    }

    /** Opens a recording, reading only its metadata. It fails if reading would lose data; warnings need a {@link Listener}. */
    public Recording open(Path source) throws BarkportException {
        return open(source, new Settings());
    }

    /** Opens a recording, selected and changed as the settings say. */
    public Recording open(Path source, Settings settings) throws BarkportException {
        return openAll(List.of(source(source, settings)), settings, FormatContext.Purpose.READING);
    }

    /**
     * Opens several sources as one recording, in order. Entries of one name become one unless their start times differ, and
     * what occurs twice identically is kept once; any other clash fails.
     */
    public Recording open(List<Path> sources, Settings settings) throws BarkportException {
        return openAll(sources(sources, settings), settings, FormatContext.Purpose.READING);
    }

    /** Opens a recording that a server holds. */
    public Recording open(URI source, Settings settings) throws BarkportException {
        return openAll(List.of(source(source, settings)), settings, FormatContext.Purpose.READING);
    }

    /** Opens a recording to look at its metadata: checksums are not checked, and a loss is only a notice. */
    public Recording describe(Path source, Settings settings) throws BarkportException {
        return openAll(List.of(source(source, settings)), settings, FormatContext.Purpose.DESCRIBING);
    }

    /** Converts with the default settings, to the format that the target's extension names. */
    public Report convert(Path source, Path target) throws BarkportException {
        return convert(source, target, new Settings());
    }

    public Report convert(Path source, Path target, Settings settings) throws BarkportException {
        return convertAll(List.of(source(source, settings)), target, settings);
    }

    /** Converts several sources, put together as {@link #open(List, Settings)} does it. */
    public Report convert(List<Path> sources, Path target, Settings settings) throws BarkportException {
        return convertAll(sources(sources, settings), target, settings);
    }

    /** Stores a recording that a server holds. */
    public Report convert(URI source, Path target, Settings settings) throws BarkportException {
        return convertAll(List.of(source(source, settings)), target, settings);
    }

    /** Writes a recording with the default settings, and leaves it open. */
    public Report write(Recording recording, Path target) throws BarkportException {
        return write(recording, target, new Settings());
    }

    /** Writes a recording, and leaves it open. */
    public Report write(Recording recording, Path target, Settings settings) throws BarkportException {
        registry.checkOptions(settings.options.keySet());
        return convertAll(List.of(RecordingSource.of(recording)), target, settings);
    }

    /** Compares two recordings, streaming. Of a dataset's data, the first frame or row that differs is named. */
    public List<Difference> diff(Recording first, Recording second) throws BarkportException {
        return explained(
                "",
                () -> Difference.between(
                        first,
                        second,
                        OperationScope.workers(Runtime.getRuntime().availableProcessors())));
    }

    /** A hash of a recording's metadata and data, as {@code sha256:<hex>}. A lossless conversion leaves it the same. */
    public String digest(Recording recording) throws BarkportException {
        return explained("", () -> ContentDigest.of(recording, new Workers(2)));
    }

    /**
     * Checks a source against its format's specification and checksums, and reads all of it.
     *
     * @return every notice; the source is valid if none {@linkplain Notice#isFault is a fault}
     */
    public List<Notice> validate(Path source, Settings settings) throws BarkportException {
        registry.checkOptions(settings.options.keySet());
        return explained(
                source.toString(), () -> Validation.of(source, registry.source(source, settings.from), settings));
    }

    private RecordingSource source(Path path, Settings settings) throws BarkportException {
        registry.checkOptions(settings.options.keySet());
        SourceFiles.checkName(path);
        return explained(path.toString(), () -> RecordingSource.of(path, registry.source(path, settings.from)));
    }

    private RecordingSource source(URI uri, Settings settings) throws BarkportException {
        registry.checkOptions(settings.options.keySet());
        return RecordingSource.of(uri, registry.source(uri, settings.from));
    }

    private List<RecordingSource> sources(List<Path> paths, Settings settings) throws BarkportException {
        if (paths.isEmpty()) {
            throw new IllegalArgumentException("there must be at least one source");
        }
        List<RecordingSource> sources = new ArrayList<>();
        for (Path path : paths) {
            sources.add(source(path, settings));
        }
        return sources;
    }

    private Report convertAll(List<RecordingSource> sources, Path target, Settings settings) throws BarkportException {
        return explained(target.toString(), () -> new Conversion(registry, sources, target, settings).run());
    }

    private static Recording openAll(List<RecordingSource> sources, Settings settings, FormatContext.Purpose purpose)
            throws BarkportException {
        return explained(sources.get(0).name(), () -> {
            OperationScope operation = new OperationScope(settings, purpose, null);
            Closeable resources = operation;
            try {
                OpenSources opened =
                        OpenSources.open(sources, SourceState.ofEach(sources, settings.threads), operation);
                resources = () -> {
                    try (operation) {
                        opened.close();
                    }
                };
                Context context = operation.context(sources.get(0).formatId());
                Recording view =
                        MeteredView.of(opened.view(settings, false, List.of(), operation), context, bytes -> {});
                if (sources.size() > 1) {
                    opened.reviseNotices(view, name -> true, operation);
                }
                if (purpose == FormatContext.Purpose.READING) {
                    operation.enforce();
                }
                operation.announce();
                return new Recording(view.attributes(), view.members(), resources);
            } catch (IOException | RuntimeException failure) {
                resources.close();
                throw failure;
            }
        });
    }

    private static <T> T explained(String place, Call<T> call) throws BarkportException {
        try {
            return call.run();
        } catch (IOException failure) {
            throw BarkportException.of(failure, place);
        } catch (UncheckedIOException failure) {
            throw BarkportException.of(requireNonNull(failure.getCause()), place);
        } catch (InvalidPathException failure) {
            // Java 17 can name files only in the characters of the locale.
            throw new BarkportException(
                    "bad-path",
                    failure.getInput(),
                    "this is no file name in the current locale",
                    "run in a UTF-8 locale, such as LC_ALL=C.UTF-8",
                    failure);
        }
    }
}
