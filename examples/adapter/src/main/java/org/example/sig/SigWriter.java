package org.example.sig;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.format.Plan;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Gives notice of all that the format cannot hold, and then writes the rest. */
final class SigWriter {
    private static final int MAX_EXTENT = 0xffff;

    private SigWriter() {}

    static Plan plan(Recording recording, Context context) throws BarkportException {
        List<Entry> kept = new ArrayList<>();
        for (Node member : recording.members()) {
            if (member instanceof Entry entry && entry.members().stream().anyMatch(SigWriter::fits)) {
                kept.add(reduce(entry, context));
            } else {
                drop(member.name(), context);
            }
        }
        if (kept.isEmpty()) {
            throw new BarkportException("nothing-to-write", "", "there is no sampled data", "choose another format");
        }
        warnIf(!recording.attributes().values().isEmpty(), "/", context);
        return new Plan(Recording.of(kept.toArray(Node[]::new)), target -> write(kept, target, context));
    }

    private static boolean fits(Node node) {
        return node instanceof Sampled sampled
                && sampled.samples().frameShape().stream().allMatch(extent -> extent <= MAX_EXTENT);
    }

    /** The entry as it will read back. */
    private static Entry reduce(Entry entry, Context context) {
        List<Node> members = new ArrayList<>();
        for (Node member : entry.members()) {
            String place = entry.name() + "/" + member.name();
            if (member instanceof Sampled sampled && fits(sampled)) {
                Sampled reduced = SigHeader.of(entry, sampled).dataset(sampled.samples());
                warnIf(!reduced.equals(sampled), place, context);
                members.add(reduced);
            } else {
                drop(place, context);
            }
        }
        warnIf(!entry.attributes().values().isEmpty() || entry.timestamp().offset() != null, entry.name(), context);
        return new Entry(
                entry.name(), new Timestamp(entry.timestamp().instant(), null), entry.uuid(), Attributes.NONE, members);
    }

    private static void drop(String place, Context context) {
        context.loss("not-sampled", place, "a .sig file holds sampled data only; --dataset selects that");
    }

    private static void warnIf(boolean dropped, String place, Context context) {
        if (dropped) {
            context.warn(
                    "metadata-dropped", place, "attributes, offsets and channel details have no place in a .sig file");
        }
    }

    private static void write(List<Entry> entries, Path target, Context context) throws IOException {
        try (FileChannel file = FileChannel.open(target, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            DataOutputStream out = new DataOutputStream(Channels.newOutputStream(file));
            for (Entry entry : entries) {
                for (Dataset dataset : entry.datasets()) {
                    SigHeader.of(entry, (Sampled) dataset).write(out);
                    context.workers().stream(((Sampled) dataset).samples(), (firstFrame, frames) -> {
                        while (frames.hasRemaining()) {
                            file.write(frames);
                        }
                    });
                }
            }
        }
    }
}
