package dev.barkport.tag.write;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Link;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Table;
import dev.barkport.tag.buffer.RecordLayout;
import dev.barkport.tag.header.TagDevice;
import java.util.ArrayList;
import java.util.List;

/** Gives notice of what a tag file has no place for, with the flag that selects the rest. */
public final class TagLimits {
    private TagLimits() {}

    /** The first entry, with only its sampled data and its events. */
    public static Entry writableEntry(Recording recording, String target, Context context) throws BarkportException {
        if (recording.entries().isEmpty()) {
            throw new BarkportException(
                    "no-entry", target, "a tag file holds one entry, and the source has none", "choose another format");
        }
        Entry entry = recording.entries().get(0);
        for (Node member : recording.members()) {
            if (!(member instanceof Entry)) {
                leaveOut(member, member.name(), "outside its entry", context);
            } else if (!member.name().equals(entry.name())) {
                context.loss(
                        "entry-dropped",
                        member.name(),
                        "a tag file holds one entry, so only '" + entry.name()
                                + "' is written; choose one with --entry");
            }
        }
        List<Node> kept = new ArrayList<>();
        for (Node member : entry.members()) {
            String place = entry.name() + "/" + member.name();
            if (member instanceof Events events) {
                kept.add(withFixedColumns(events, place, context));
            } else if (member instanceof Sampled sampled && sampled.samples().frameBytes() > 0) {
                kept.add(sampled);
            } else {
                leaveOut(member, place, "but channels and events", context);
            }
        }
        return entry.withMembers(kept);
    }

    private static void leaveOut(Node member, String place, String what, Context context) {
        if (member instanceof Link) {
            context.warn("structure-dropped", place, "a tag file has no links");
        } else {
            context.loss(
                    "dataset-dropped", place, "a tag file holds nothing " + what + "; select the rest with --dataset");
        }
    }

    /** The events without their columns of variable length, each of which is a loss. */
    private static Events withFixedColumns(Events events, String place, Context context) {
        Table table = events.table();
        List<Integer> fixed = new ArrayList<>();
        for (int i = 0; i < table.columns().size(); i++) {
            Column column = table.columns().get(i);
            if (column.type().size() > 0) {
                fixed.add(i);
            } else {
                context.loss(
                        "column-dropped",
                        place,
                        "a tag's samples have one size, which the values of column '" + column.name()
                                + "' do not; select other datasets with --dataset");
            }
        }
        return events.withTable(
                new Table(fixed.stream().map(table.columns()::get).toList(), table.length(), (first, rows) -> {
                    List<Cells> batch = table.read(first, rows);
                    return fixed.stream().map(batch::get).toList();
                }));
    }

    /**
     * Whether a header with these devices has room for one more that holds this dataset. If not, it reports the loss.
     */
    public static boolean hasRoom(List<TagDevice> devices, Dataset dataset, String place, Context context) {
        long channels = DeviceFactory.channelCount(dataset)
                + devices.stream().mapToLong(device -> device.channels().size()).sum();
        if (devices.size() >= TagDevice.MAX_ID) {
            context.loss(
                    "dataset-dropped",
                    place,
                    "a tag file holds " + TagDevice.MAX_ID
                            + " datasets; join some with --merge-channels, or select with" + " --dataset");
        } else if (channels > RecordLayout.MAX_CHANNELS) {
            context.loss(
                    "dataset-dropped",
                    place,
                    "a tag file holds " + RecordLayout.MAX_CHANNELS + " channels; select datasets with --dataset");
        }
        return devices.size() < TagDevice.MAX_ID && channels <= RecordLayout.MAX_CHANNELS;
    }
}
