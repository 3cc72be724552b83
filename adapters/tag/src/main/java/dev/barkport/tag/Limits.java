package dev.barkport.tag;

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
import java.util.ArrayList;
import java.util.List;

/** Gives notice of what a tag file has no place for, with the flag that selects the rest. */
final class Limits {
    private Limits() {}

    /** The first entry, with only its sampled data and its events. */
    static Entry entry(Recording recording, String target, Context context) throws BarkportException {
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

    /** Whether a header with these devices has room for one more that holds this dataset. */
    static boolean admits(List<Device> devices, Dataset dataset, String place, Context context) {
        long channels = NewDevice.channels(dataset)
                + devices.stream().mapToLong(device -> device.channels().size()).sum();
        if (devices.size() >= Device.MAX_ID) {
            context.loss(
                    "dataset-dropped",
                    place,
                    "a tag file holds " + Device.MAX_ID + " datasets; join some with --merge-channels, or select with"
                            + " --dataset");
        } else if (channels > Header.MAX_CHANNELS) {
            context.loss(
                    "dataset-dropped",
                    place,
                    "a tag file holds " + Header.MAX_CHANNELS + " channels; select datasets with --dataset");
        }
        return devices.size() < Device.MAX_ID && channels <= Header.MAX_CHANNELS;
    }
}
