package org.example.sig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.hint.Hints;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Builds the recording from the native form alone, and then applies the hints. */
final class SigReader {
    private SigReader() {}

    static Recording open(Path source, Context context) throws IOException {
        FileChannel file = FileChannel.open(source);
        try {
            DataInputStream in = new DataInputStream(Channels.newInputStream(file));
            in.skipNBytes(SigFormat.MAGIC.length());
            String hints = new String(SigTables.readBlock(in), UTF_8);
            List<Entry> entries = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                entries.add(entry(in, file));
            }
            if (file.position() < file.size()) {
                context.loss(
                        "trailing-bytes",
                        source + ", byte " + file.position(),
                        "what follows the last entry is not read");
            }
            return Hints.restore(new Recording(Attributes.NONE, entries, file), hints, source.toString(), context);
        } catch (IOException | IllegalArgumentException | DateTimeException damage) {
            try (file) {
                throw damage instanceof BarkportException worded
                        ? worded
                        : new BarkportException(
                                "damaged",
                                source + ", byte " + file.position(),
                                "a header is damaged, or the file is cut short",
                                "copy it again from its origin",
                                damage);
            }
        }
    }

    private static Entry entry(DataInputStream in, FileChannel file) throws IOException {
        Entry entry = Entry.of(in.readUTF(), Instant.parse(in.readUTF()));
        List<Dataset> datasets = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            datasets.add(SigDatasets.read(file));
        }
        return entry.withMembers(datasets);
    }
}
