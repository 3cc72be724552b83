package org.example.sig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Format;
import dev.barkport.format.Plan;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A {@code .sig} file holds a mark, the hints, and then each entry with its datasets. */
public final class SigFormat implements Format {
    static final String MAGIC = "SIG2";

    @Override
    public String id() {
        return "sig";
    }

    @Override
    public String description() {
        return "an example: samples and events behind small headers";
    }

    @Override
    public String extension() {
        return ".sig";
    }

    @Override
    public Match detect(Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            return Match.NO;
        }
        try (InputStream in = Files.newInputStream(path)) {
            return new String(in.readNBytes(MAGIC.length()), UTF_8).equals(MAGIC) ? Match.CERTAIN : Match.NO;
        }
    }

    @Override
    public Recording open(Path source, Context context) throws IOException {
        if (detect(source) == Match.NO) {
            throw new BarkportException("not-sig", source.toString(), "this is not a .sig file", "check the path");
        }
        return SigReader.open(source, context);
    }

    @Override
    public Plan plan(Recording recording, String targetName, Context context) throws IOException {
        return SigWriter.plan(recording, context);
    }
}
