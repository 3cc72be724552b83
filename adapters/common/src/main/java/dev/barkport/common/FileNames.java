package dev.barkport.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.internal.names.UniqueNames;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Chooses the names of the files in one folder so that they are safe and distinct on Linux, macOS and Windows. Unsafe
 * characters become {@code %XX}. Only a name that had to be shortened or told apart needs a hint to come back.
 */
public final class FileNames {
    private static final int MAX_STEM_BYTES = 180;
    private static final Pattern DEVICE = Pattern.compile("(?is)(con|prn|aux|nul|com\\d|lpt\\d)( *\\..*)?");
    private static final Pattern ESCAPE = Pattern.compile("%[0-7][0-9A-F]");

    private static final String RESERVED_BY_WINDOWS = "<>:\"/\\|?*";
    private static final String RESERVED_BY_WINDOWS_OR_GLOBS = RESERVED_BY_WINDOWS + "[]";

    private final String unsafeCharacters;
    private final Set<String> taken = new HashSet<>();

    /** A folder in which the given names are in use already. */
    public FileNames(String... reserved) {
        this(RESERVED_BY_WINDOWS, reserved);
    }

    private FileNames(String unsafeCharacters, String[] reserved) {
        this.unsafeCharacters = unsafeCharacters;
        Arrays.stream(reserved).map(FileNames::folded).forEach(taken::add);
    }

    /** The same, but brackets are escaped too, for a format whose tools put its paths into glob patterns. */
    public static FileNames globSafe(String... reserved) {
        return new FileNames(RESERVED_BY_WINDOWS_OR_GLOBS, reserved);
    }

    /** A stem for {@code name} that is free with each of the endings, which may be empty; all of them are then taken. */
    public String claim(String name, String... endings) {
        String stem = shortened(name.isEmpty() ? "_" : escape(name, unsafeCharacters));
        String candidate = UniqueNames.firstFree(stem, "~", numbered -> isFree(numbered, endings));
        for (String ending : endings) {
            taken.add(folded(candidate + ending));
        }
        return candidate;
    }

    private boolean isFree(String stem, String[] endings) {
        return Arrays.stream(endings).noneMatch(ending -> taken.contains(folded(stem + ending)));
    }

    /** The name with each character that some system refuses, or takes for something else, as {@code %XX}. */
    public static String escape(String name) {
        return escape(name, RESERVED_BY_WINDOWS);
    }

    private static String escape(String name, String unsafeCharacters) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            boolean unsafe = c < ' '
                    || c == 0x7f
                    || unsafeCharacters.indexOf(c) >= 0
                    || (c == '%'
                            && ESCAPE.matcher(name).region(i, name.length()).lookingAt())
                    || (i == 0 && (c == '.' || DEVICE.matcher(name).matches()))
                    || (i == name.length() - 1 && (c == '.' || c == ' '));
            if (unsafe) {
                safe.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** The inverse of {@link #escape}. A name that it cannot have produced stands for itself. */
    public static String unescape(String fileName) {
        return unescape(fileName, RESERVED_BY_WINDOWS);
    }

    /** As {@link #unescape}, and also undoes the escaping of a {@link #globSafe} folder. */
    public static String unescapeGlobSafe(String fileName) {
        String name = unescape(fileName);
        return name.equals(fileName) ? unescape(fileName, RESERVED_BY_WINDOWS_OR_GLOBS) : name;
    }

    /** The name that a file stands for: its own, unescaped and without the last extension. */
    public static String nameOf(Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        return unescape(dot > 0 ? name.substring(0, dot) : name);
    }

    private static String unescape(String fileName, String unsafeCharacters) {
        if (fileName.indexOf('%') < 0) {
            return fileName;
        }
        String name = ESCAPE.matcher(fileName)
                .replaceAll(code ->
                        Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(code.group(), 1, 3))));
        return escape(name, unsafeCharacters).equals(fileName) ? name : fileName;
    }

    /** Also replaces lone surrogates, which no file system takes. */
    private static String shortened(String stem) {
        ByteBuffer bytes = ByteBuffer.allocate(MAX_STEM_BYTES);
        CharBuffer rest = CharBuffer.wrap(stem);
        UTF_8.newEncoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(new byte[] {'_'})
                .encode(rest, bytes, true);
        return new String(bytes.array(), 0, bytes.position(), UTF_8) + (rest.hasRemaining() ? "~" : "");
    }

    /** macOS and Windows ignore case, and macOS also how an accent is composed. */
    public static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFD).toLowerCase(Locale.ROOT);
    }
}
