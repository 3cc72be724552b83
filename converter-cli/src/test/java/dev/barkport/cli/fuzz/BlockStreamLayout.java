package dev.barkport.cli.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The input is a BioSignalML stream in which {@code =} may stand for the length of a header. Each seed also comes in that
 * form and without its optional checksums, so that a changed block gets past both.
 */
record BlockStreamLayout() implements InputLayout {
    private static final SingleFileLayout FILE = new SingleFileLayout(".bsml");
    private static final Pattern UNCOUNTED_HEADER = Pattern.compile("1V=(\\{[^\n]*})(?=\\d+\n)");

    @Override
    public Path write(byte[] input, Path folder) throws IOException {
        String counted = UNCOUNTED_HEADER
                .matcher(new String(input, ISO_8859_1))
                .replaceAll(header ->
                        Matcher.quoteReplacement("1V" + header.group(1).length() + header.group(1)));
        return FILE.write(counted.getBytes(ISO_8859_1), folder);
    }

    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (byte[] stream : FILE.seeds()) {
            seeds.add(stream);
            seeds.add(new String(stream, ISO_8859_1)
                    .replaceAll("1V\\d+\\{", "1V={")
                    .replaceAll("##\\p{XDigit}{40}\n", "##\n")
                    .getBytes(ISO_8859_1));
        }
        return seeds;
    }
}
