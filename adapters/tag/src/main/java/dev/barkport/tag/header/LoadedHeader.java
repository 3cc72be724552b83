package dev.barkport.tag.header;

import dev.barkport.common.Hint;
import dev.barkport.common.Json;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Notice;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The header that applies to a recording, whether it is embedded or separate.
 *
 * @param header without its hints
 * @param text the header as it was spelled
 * @param dataStart the byte of the recording at which its buffers begin
 */
public record LoadedHeader(TagHeader header, TagHints hints, String text, long dataStart) {
    /** {@code headerFile} is the recording itself, unless the user has named another file. */
    public static LoadedHeader load(Path recording, Path headerFile, Context context) throws IOException {
        Optional<HeaderText> embedded = HeaderText.find(recording);
        boolean separate = !headerFile.equals(recording);
        HeaderText found = separate ? findSeparate(headerFile) : embedded.orElseThrow(() -> noHeader(recording));
        String place = headerFile.toString();
        String text = found.decode(headerFile, context);
        TagHeader header = TagHeader.parse(parseJson(text, headerFile), place, notice -> report(notice, context));
        if (!JsonSpelling.isStrict(text)) {
            context.violation(
                    "bad-json",
                    place,
                    "the header has a comment, a trailing comma or a literal of Python, which JSON forbids");
        }
        if (separate && embedded.isPresent() && !hasContent(embedded.get(), header.json(), recording, context)) {
            context.warn(
                    "header-replaced",
                    recording.toString(),
                    "its own header differs from " + headerFile
                            + " and is not kept; leave out -O tag.header to use it");
        }
        return new LoadedHeader(
                Hint.isHint(header.json().get(Hint.NAME)) ? header.without(Hint.NAME) : header,
                TagHints.decode(header, place, context),
                text,
                embedded.isPresent() ? embedded.get().dataStart(header) : 0);
    }

    private static Value parseJson(String text, Path file) throws BarkportException {
        return Json.parse(JsonSpelling.fromPython(text), file.toString());
    }

    private static boolean hasContent(HeaderText embedded, Value json, Path recording, Context context) {
        try {
            return parseJson(embedded.decode(recording, context), recording).equals(json);
        } catch (BarkportException malformed) {
            return false;
        }
    }

    private static BarkportException noHeader(Path recording) {
        Path beside =
                recording.resolveSibling(recording.getFileName().toString().replaceFirst("\\.[^.]*$", "") + ".json");
        return new BarkportException(
                "no-header",
                recording.toString(),
                "the file does not start with a JSON header that lists its devices under 'buffers'",
                Files.isRegularFile(beside) && !beside.equals(recording)
                        ? "if the file beside it is its header, give -O tag.header=" + beside
                        : "name the tag's header file with -O tag.header=FILE");
    }

    private static HeaderText findSeparate(Path file) throws IOException {
        String remedy = "give -O tag.header the JSON file that lists the tag's devices under 'buffers'";
        if (!Files.isRegularFile(file)) {
            throw new BarkportException("no-header", file.toString(), "there is no such header file", remedy);
        }
        return HeaderText.find(file)
                .orElseThrow(() -> new BarkportException("no-header", file.toString(), "this is not a header", remedy));
    }

    private static void report(Notice notice, Context context) {
        switch (notice.level()) {
            case NOTE -> context.note(notice.code(), notice.place(), notice.message());
            case VIOLATION -> context.violation(notice.code(), notice.place(), notice.message());
            default -> context.warn(notice.code(), notice.place(), notice.message());
        }
    }
}
