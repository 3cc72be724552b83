package dev.barkport;

import static java.util.Objects.requireNonNull;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The formats at hand, and the choice of one for a source or a target. */
final class FormatRegistry {

    /** A service loader can fail at the same provider again and again, so the search needs an end. */
    private static final int MAX_BROKEN_PROVIDERS = 100;

    private final Map<String, Format> formats = new TreeMap<>();

    /** Of two formats with one id, the first is kept. */
    FormatRegistry(List<Format> candidates, Consumer<Notice> warnings) {
        for (Format format : candidates) {
            try {
                if (formats.putIfAbsent(requireWhole(format).id(), format) != null) {
                    warnings.accept(
                            broken(format.getClass().getName() + " has the id '" + format.id() + "', which is taken"));
                }
            } catch (RuntimeException | LinkageError failure) {
                warnings.accept(broken(format.getClass().getName() + ": " + failure));
            }
        }
    }

    private static Format requireWhole(Format format) {
        requireNonNull(format.extension(), "it has no extension");
        requireNonNull(format.extensions(), "it has no list of extensions");
        requireNonNull(format.description(), "it has no description");
        requireNonNull(format.options(), "it has no list of options");
        requireNonNull(format.schemes(), "it has no set of schemes");
        return format;
    }

    /** Every provider of a service that can be loaded; each other one gives a warning. */
    static <T> List<T> providers(ServiceLoader<T> loader, Consumer<Notice> warnings) {
        List<T> found = new ArrayList<>();
        Iterator<T> providers = loader.iterator();
        for (int failures = 0; failures < MAX_BROKEN_PROVIDERS; ) {
            try {
                if (!providers.hasNext()) {
                    break;
                }
                found.add(providers.next());
            } catch (ServiceConfigurationError | LinkageError failure) {
                failures++;
                warnings.accept(
                        broken(failure.getMessage() + (failure.getCause() == null ? "" : ": " + failure.getCause())));
            }
        }
        return found;
    }

    private static Notice broken(String reason) {
        return new Notice(Notice.Level.WARNING, "broken-plugin", "", "an adapter is left out: " + reason, 1);
    }

    List<Format> all() {
        return List.copyOf(formats.values());
    }

    /**
     * The format that is surest of a path. A file that is part of a recording, such as a Bark dataset, is no bare array or
     * label file.
     */
    Optional<Format> detect(Path path) throws IOException {
        Optional<Format> recording = detect(path, true);
        return recording.isPresent() ? recording : detect(path, false);
    }

    /** A format that fails while it looks cannot hide the others of its kind. */
    private Optional<Format> detect(Path path, boolean holdsRecordings) throws IOException {
        Format best = null;
        Format.Match bestMatch = Format.Match.NO;
        IOException unreadable = null;
        for (Format format : namedFirst(path)) {
            if (bestMatch == Format.Match.CERTAIN && !hasExtension(path, format)) {
                // Only a format with the path's extension wins a tie, so the rest need not look.
                break;
            }
            try {
                boolean looks = format.reads() && format.holdsRecordings() == holdsRecordings;
                Format.Match match = looks ? format.detect(path) : Format.Match.NO;
                if (match.compareTo(bestMatch) > 0
                        || (match != Format.Match.NO && match == bestMatch && hasExtension(path, format))) {
                    best = format;
                    bestMatch = match;
                }
            } catch (IOException failure) {
                unreadable = failure;
            } catch (RuntimeException | LinkageError failure) {
                unreadable = new IOException("the adapter '" + format.id() + "' failed: " + failure, failure);
            }
        }
        if (best == null && unreadable != null) {
            throw unreadable;
        }
        return Optional.ofNullable(best);
    }

    /** All formats, beginning with those whose extension the path has. */
    private List<Format> namedFirst(Path path) {
        List<Format> named = new ArrayList<>();
        List<Format> others = new ArrayList<>();
        for (Format format : formats.values()) {
            (hasExtension(path, format) ? named : others).add(format);
        }
        named.addAll(others);
        return named;
    }

    /** A source that no format recognizes goes to the one its extension names, which can say best what is wrong. */
    Format source(Path path, @Nullable String id) throws IOException {
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        if (file.isOther()) {
            throw new BarkportException(
                    "unknown-format", path.toString(), "this is a pipe or a device", "save it to a file first");
        }
        Optional<Format> format = id == null ? detect(path).or(() -> byExtension(path)) : Optional.of(byId(id));
        return readable(format.orElseThrow(() -> new BarkportException(
                "unknown-format",
                path.toString(),
                "this is not a recording in a known format (" + ids() + ")",
                file.isDirectory()
                        ? "if recordings lie further down, use 'barkport batch'; or name the format with --from"
                        : "check the path, or name the format with --from")));
    }

    Format source(URI uri, @Nullable String id) throws BarkportException {
        String scheme = String.valueOf(uri.getScheme()).toLowerCase(Locale.ROOT);
        return readable(
                id != null
                        ? byId(id)
                        : formats.values().stream()
                                .filter(format -> format.schemes().contains(scheme))
                                .findFirst()
                                .orElseThrow(() -> usage(
                                        uri.toString(),
                                        "no format reads " + scheme + ": addresses",
                                        "give a path, or an address that 'barkport formats' lists")));
    }

    private static Format readable(Format format) throws BarkportException {
        if (!format.reads()) {
            throw usage("", "the format '" + format.id() + "' is only written", "choose another source");
        }
        return format;
    }

    Format sink(Path target, @Nullable String id) throws BarkportException {
        Format format = id != null
                ? byId(id)
                : byExtension(target)
                        .orElseThrow(() -> usage(
                                target.toString(),
                                "its extension names no format",
                                "end it in one of "
                                        + String.join(
                                                " ",
                                                formats.values().stream()
                                                        .filter(Format::writes)
                                                        .map(Format::extension)
                                                        .toList())
                                        + ", or give --to"));
        if (!format.writes()) {
            throw usage(target.toString(), "the format '" + format.id() + "' is only read", "choose another target");
        }
        return format;
    }

    void checkOptions(Set<String> keys) throws BarkportException {
        for (String key : keys) {
            List<String> known = formats.values().stream()
                    .flatMap(format -> format.options().stream().map(option -> format.id() + "." + option.name()))
                    .toList();
            if (!known.contains(key)) {
                throw usage("-O " + key, "there is no such option", "the options are: " + String.join(", ", known));
            }
        }
    }

    private Format byId(String id) throws BarkportException {
        Format format = formats.get(id);
        if (format == null) {
            throw usage("", "there is no format '" + id + "'", "the formats are: " + ids());
        }
        return format;
    }

    private Optional<Format> byExtension(Path path) {
        Format best = null;
        for (Format format : formats.values()) {
            if (extensionLength(path, format) > (best == null ? 0 : extensionLength(path, best))) {
                best = format;
            }
        }
        return Optional.ofNullable(best);
    }

    private static boolean hasExtension(Path path, Format format) {
        return extensionLength(path, format) > 0;
    }

    /** The length of the format's longest extension that the path ends in, or 0. */
    private static int extensionLength(Path path, Format format) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        int longest = 0;
        for (String extension : format.extensions()) {
            if (name.endsWith(extension.toLowerCase(Locale.ROOT))) {
                longest = Math.max(longest, extension.length());
            }
        }
        return longest;
    }

    private String ids() {
        return String.join(", ", formats.keySet());
    }

    private static BarkportException usage(String place, String problem, String remedy) {
        return new BarkportException(BarkportException.USAGE, place, problem, remedy);
    }
}
