package org.example.sig;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.hint.Hints;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Gives notice of the data that the format cannot hold, and keeps all metadata of the rest in hints. */
final class SigWriter {
    /** Counts of channels and columns are stored in 16 bits. */
    private static final int MAX_WIDTH = 0xffff;

    private SigWriter() {}

    static Plan plan(Recording recording, Context context) {
        List<Entry> entries = new ArrayList<>();
        for (Node member : recording.members()) {
            if (member instanceof Entry entry) {
                entries.add(withWhatFits(entry, context));
            } else {
                drop(member.name(), context);
            }
        }
        Recording kept = recording.withMembers(entries);
        Recording asRead = Recording.of(entries.stream().map(SigWriter::asRead).toArray(Node[]::new));
        String hints = Hints.between(asRead, kept);
        return new Plan(kept, target -> write(kept, hints, target, context));
    }

    private static Entry withWhatFits(Entry entry, Context context) {
        List<Node> members = new ArrayList<>();
        for (Node member : entry.members()) {
            if ((member instanceof Sampled sampled && sampled.samples().valuesPerFrame() <= MAX_WIDTH)
                    || (member instanceof Events events
                            && events.table().columns().size() <= MAX_WIDTH)) {
                members.add(member);
            } else {
                drop(entry.name() + "/" + member.name(), context);
            }
        }
        return entry.withMembers(members);
    }

    private static void drop(String place, Context context) {
        context.loss(
                "no-place", place, "a .sig file holds only the samples and events of entries; --dataset selects those");
    }

    /** What the reader makes of an entry before it applies the hints. */
    private static Entry asRead(Entry entry) {
        return Entry.of(entry.name(), entry.timestamp().instant())
                .withMembers(entry.datasets().stream().map(SigDatasets::asRead).toList());
    }

    private static void write(Recording recording, String hints, Path target, Context context) throws IOException {
        try (FileChannel file = FileChannel.open(target, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            DataOutputStream out = new DataOutputStream(Channels.newOutputStream(file));
            out.writeBytes(SigFormat.MAGIC);
            SigTables.writeBlock(hints.getBytes(UTF_8), out);
            out.writeInt(recording.entries().size());
            for (Entry entry : recording.entries()) {
                out.writeUTF(entry.name());
                out.writeUTF(entry.timestamp().instant().toString());
                out.writeInt(entry.datasets().size());
                for (Dataset dataset : entry.datasets()) {
                    SigDatasets.write(dataset, file, context.workers());
                }
            }
        }
    }
}
