package dev.barkport.biosignalml.signal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The URI of a signal, cut before its last part. That part names the dataset, and the one before it the entry, so that
 * both {@code http://host/day1/pcm} and BioSignalML's usual {@code http://host/rec/day1/signal/pcm} are day1/pcm.
 */
public record SignalUri(String prefix, String lastPart) {
    /** The id under which other formats carry a signal's URI. It is the format's own id. */
    static final String ORIGIN = "bsml";

    /** Stands between a name and the number that tells it from an earlier one, as in {@code ecg~2}. */
    private static final String REPEAT_MARK = "~";

    /** Where the signals in a file are said to be, unless they have URIs of their own. */
    private static final String FILE_ROOT = "http://localhost/";

    private static final String PREFIX_KEY = "prefix";
    private static final String URI_KEY = "uri";

    /** A recording's URI with "/signal" after it. The recording needs a path: a host alone does not count. */
    private static final Pattern SIGNAL_FOLDER = Pattern.compile("(?s)([^/]*//[^/]*/.+)/signal");

    static SignalUri parse(String uri) {
        int cut = startOfLastPart(uri);
        return new SignalUri(uri.substring(0, cut), uri.substring(cut));
    }

    /** The prefix that a file gives the signals of an entry that has none. */
    static SignalUri defaultPrefix(String entry) {
        return new SignalUri(FILE_ROOT + encode(entry) + "/", "");
    }

    /** The prefix that an entry was read from, unless it has been renamed since. */
    static Optional<SignalUri> originalPrefix(String entry, Attributes attributes) {
        return remembered(attributes, PREFIX_KEY).filter(uri -> isSameOrNumbered(entry, uri.entryName()));
    }

    /** The URI of a dataset in this recording: the one it was read from, unless it has been moved or renamed since. */
    SignalUri uriOf(String dataset, Attributes attributes) {
        return remembered(attributes, URI_KEY)
                .filter(uri ->
                        uri.recordingUri().equals(recordingUri()) && isSameOrNumbered(dataset, uri.datasetName()))
                .orElseGet(() -> sibling(dataset));
    }

    /** A fresh source of unique names, for the entries of a recording or the datasets of an entry. */
    static UniqueNames uniqueNames() {
        return new UniqueNames(REPEAT_MARK, List.of());
    }

    /** Whether {@link #uniqueNames} could have made this name of the original. */
    private static boolean isSameOrNumbered(String name, String original) {
        return name.equals(original) || name.matches(Pattern.quote(original + REPEAT_MARK) + "[0-9]+");
    }

    /** The attributes that remember this prefix, if an entry of this name would get another. */
    Attributes entryOrigin(String entry) {
        return prefix.equals(defaultPrefix(entry).prefix) ? Attributes.NONE : remember(PREFIX_KEY, prefix);
    }

    /** The attributes that remember this URI, if it does not follow from the entry's prefix and the name. */
    Attributes datasetOrigin(SignalUri entryPrefix, String dataset) {
        return equals(entryPrefix.sibling(dataset)) ? Attributes.NONE : remember(URI_KEY, toString());
    }

    private static Attributes remember(String key, String uri) {
        return Attributes.NONE.withOrigin(ORIGIN, Value.Mapping.EMPTY.with(key, Value.of(uri)));
    }

    private static Optional<SignalUri> remembered(Attributes attributes, String key) {
        return attributes.origin(ORIGIN).get(key) instanceof Value.Text text
                ? Optional.of(parse(text.value()))
                : Optional.empty();
    }

    SignalUri sibling(String dataset) {
        return new SignalUri(prefix, encode(dataset));
    }

    /** The URI of the recording that the signal belongs to. */
    String recordingUri() {
        String parent = prefix.substring(0, Math.max(0, prefix.length() - 1));
        Matcher folder = SIGNAL_FOLDER.matcher(parent);
        return folder.matches() ? folder.group(1) : parent;
    }

    String entryName() {
        String recordingUri = recordingUri();
        return name(recordingUri.substring(startOfLastPart(recordingUri)), "recording");
    }

    String datasetName() {
        return name(lastPart, "signal");
    }

    /** The last part follows the last slash or hash; in a URN, the last colon. */
    private static int startOfLastPart(String uri) {
        int separator = Math.max(uri.lastIndexOf('/'), uri.lastIndexOf('#'));
        return 1 + (separator >= 0 ? separator : uri.lastIndexOf(':'));
    }

    private static String name(String part, String otherwise) {
        return part.isEmpty() ? otherwise : decode(part);
    }

    /** A name as one part of a path, which no client will resolve as a step up. */
    public static String encode(String name) {
        if (name.equals(".") || name.equals("..")) {
            return name.replace(".", "%2E");
        }
        // URLEncoder is for HTML forms, and differs in these three from RFC 3986, section 2.3.
        return URLEncoder.encode(name, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%7E", "~");
    }

    /** The name in one part of a path; the part itself if its escapes are not those of UTF-8 text. */
    public static String decode(String part) {
        try {
            String name = URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
            return name.contains("\uFFFD") && !encode(name).equals(part) ? part : name;
        } catch (IllegalArgumentException malformed) {
            return part;
        }
    }

    @Override
    public String toString() {
        return prefix + lastPart;
    }
}
