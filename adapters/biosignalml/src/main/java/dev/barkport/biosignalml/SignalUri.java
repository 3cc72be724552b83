package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.model.Attributes;
import dev.barkport.model.Value;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The URI of a signal, cut before its last part. That part names the dataset, and the one before it the entry, so that
 * both {@code http://host/day1/pcm} and BioSignalML's usual {@code http://host/rec/day1/signal/pcm} are day1/pcm.
 */
record SignalUri(String prefix, String last) {
    /** Where the signals in a file are said to be, unless they have URIs of their own. */
    private static final String FILE_ROOT = "http://localhost/";

    private static final String PREFIX_KEY = "prefix";
    private static final String URI_KEY = "uri";
    private static final Pattern SIGNAL_FOLDER = Pattern.compile("(?s)([^/]*//[^/]*/.+)/signal");

    static SignalUri parse(String uri) {
        int cut = lastPart(uri);
        return new SignalUri(uri.substring(0, cut), uri.substring(cut));
    }

    /** The prefix that a file gives the signals of an entry that has none. */
    static SignalUri folderOf(String entry) {
        return new SignalUri(FILE_ROOT + encode(entry) + "/", "");
    }

    /** The prefix that an entry was read from, unless it has been renamed since. */
    static Optional<SignalUri> originalFolder(String entry, Attributes attributes) {
        return remembered(attributes, PREFIX_KEY).filter(uri -> Names.isFrom(entry, uri.entry()));
    }

    /** The URI of a dataset in this recording: the one it was read from, unless it has been moved or renamed since. */
    SignalUri locate(String dataset, Attributes attributes) {
        return remembered(attributes, URI_KEY)
                .filter(uri -> uri.recording().equals(recording()) && Names.isFrom(dataset, uri.dataset()))
                .orElseGet(() -> sibling(dataset));
    }

    /** The attributes that remember this prefix, if an entry of this name would get another. */
    Attributes entryOrigin(String entry) {
        return prefix.equals(folderOf(entry).prefix) ? Attributes.NONE : remember(PREFIX_KEY, prefix);
    }

    /** The attributes that remember this URI, if it does not follow from the entry's prefix and the name. */
    Attributes datasetOrigin(SignalUri folder, String dataset) {
        return equals(folder.sibling(dataset)) ? Attributes.NONE : remember(URI_KEY, toString());
    }

    private static Attributes remember(String key, String uri) {
        return Attributes.NONE.withOrigin(BsmlFormat.ID, Value.Mapping.EMPTY.with(key, Value.of(uri)));
    }

    private static Optional<SignalUri> remembered(Attributes attributes, String key) {
        return attributes.origin(BsmlFormat.ID).get(key) instanceof Value.Text text
                ? Optional.of(parse(text.value()))
                : Optional.empty();
    }

    SignalUri sibling(String dataset) {
        return new SignalUri(prefix, encode(dataset));
    }

    /** What the signals of one recording have in common. */
    String recording() {
        String parent = prefix.substring(0, Math.max(0, prefix.length() - 1));
        Matcher folder = SIGNAL_FOLDER.matcher(parent);
        return folder.matches() ? folder.group(1) : parent;
    }

    String entry() {
        String recording = recording();
        return name(recording.substring(lastPart(recording)), "recording");
    }

    String dataset() {
        return name(last, "signal");
    }

    private static int lastPart(String uri) {
        int separator = Math.max(uri.lastIndexOf('/'), uri.lastIndexOf('#'));
        return 1 + (separator >= 0 ? separator : uri.lastIndexOf(':'));
    }

    private static String name(String part, String otherwise) {
        return part.isEmpty() ? otherwise : decode(part);
    }

    /** A name as one segment of a path, which no client will resolve as a step up. */
    static String encode(String name) {
        return name.equals(".") || name.equals("..")
                ? name.replace(".", "%2E")
                : URLEncoder.encode(name, UTF_8)
                        .replace("+", "%20")
                        .replace("*", "%2A")
                        .replace("%7E", "~");
    }

    /** The name in a segment; the segment itself if its escapes are not those of UTF-8 text. */
    static String decode(String segment) {
        try {
            String name = URLDecoder.decode(segment.replace("+", "%2B"), UTF_8);
            return name.contains("\uFFFD") && !encode(name).equals(segment) ? segment : name;
        } catch (IllegalArgumentException malformed) {
            return segment;
        }
    }

    @Override
    public String toString() {
        return prefix + last;
    }
}
