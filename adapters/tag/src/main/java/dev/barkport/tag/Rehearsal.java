package dev.barkport.tag;

import dev.barkport.format.Context;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Node;
import dev.barkport.model.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The devices of an entry's origin whose datasets still fit them. That is found out by making their buffers and
 * surveying them as the reader would, since any tick or value may have been edited.
 */
final class Rehearsal {
    private final List<Replay> replays;
    private final Survey survey;
    private final List<Timing> timings = new ArrayList<>();

    private Rehearsal(List<Replay> replays, Store store) throws IOException {
        this.replays = replays;
        survey = new Survey(devices(), Hints.ofDevices(lengthHints()), store);
        Feed.merge(feeds(), List.of(), (device, buffer) -> survey.add(device, buffer, 0, device.capacity(), 0));
        survey.finish();
        for (Track track : survey.tracks()) {
            timings.add(DeviceData.timing(track, replays.size()));
        }
    }

    static Rehearsal of(List<Device> devices, Entry entry, Store store) throws IOException {
        Names names = new Names(devices);
        Map<String, Node> members = new HashMap<>();
        entry.members().forEach(member -> members.put(member.name(), member));
        List<Replay> replays = new ArrayList<>();
        for (Device device : devices) {
            Replay.find(device, names, members, store).ifPresent(replays::add);
        }
        while (true) {
            Rehearsal rehearsal = new Rehearsal(withoutNeedlessSilence(replays, entry), store);
            replays = rehearsal.faithful();
            if (replays.size() == rehearsal.replays.size()) {
                return rehearsal;
            }
        }
    }

    /** Devices without data stay in the header only while no new device needs their ids and names. */
    private static List<Replay> withoutNeedlessSilence(List<Replay> replays, Entry entry) {
        int accounted = replays.stream()
                .mapToInt(replay -> replay.data().datasets().size())
                .sum();
        return replays.stream()
                .filter(replay -> accounted == entry.datasets().size()
                        || !replay.data().datasets().isEmpty())
                .toList();
    }

    private List<Replay> faithful() throws IOException {
        List<Replay> faithful = new ArrayList<>();
        for (int i = 0; i < replays.size(); i++) {
            Track track = survey.tracks().get(i);
            boolean clocked = track.device().isTimed() && track.frames() > 0;
            if (replays.get(i).isReadBackAs(track, timings.get(i))
                    && clocked == (replays.get(i).data().clock() != null)) {
                faithful.add(replays.get(i));
            }
        }
        return faithful;
    }

    Survey survey() {
        return survey;
    }

    List<Device> devices() {
        return replays.stream().map(Replay::device).toList();
    }

    List<Feed> feeds() {
        boolean byOrder = replays.stream().allMatch(Replay::knowsOrder);
        return replays.stream().map(replay -> replay.feed(byOrder)).toList();
    }

    Map<String, Value> lengthHints() {
        Map<String, Value> hints = new LinkedHashMap<>();
        for (Replay replay : replays) {
            if (replay.hiddenLength() >= 0) {
                hints.put(
                        replay.device().name(),
                        Value.Mapping.EMPTY.with(Hints.FRAMES, Value.of(replay.hiddenLength())));
            }
        }
        return hints;
    }

    /** The names of the entry's datasets that the devices account for. */
    Set<String> accounted() {
        return replays.stream()
                .flatMap(replay -> replay.data().datasets().stream().map(Dataset::name))
                .collect(Collectors.toSet());
    }

    /** Each dataset as the reader finds it, and as it is meant to be. */
    List<Outcome> outcomes(String place, Context context) throws IOException {
        Names names = new Names(devices());
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < replays.size(); i++) {
            Replay replay = replays.get(i);
            Track track = survey.tracks().get(i);
            if (track.schedule().buffers() == 0) {
                continue;
            }
            DeviceData asRead = DeviceData.of(track, timings.get(i), replay.frames(), names, survey.isInOrderOfTime());
            DeviceData meant = replay.data();
            if (!replay.keepsBuffers(asRead.buffers(), track)) {
                context.warn(
                        "buffer-order",
                        place + "/" + names.of(replay.device()).buffers(),
                        "the file has other buffers than the one it came from, so they are numbered anew");
                meant = meant.withBuffers(asRead.buffers());
            }
            List<Dataset> found = asRead.datasets();
            List<Dataset> wanted = meant.datasets();
            IntStream.range(0, found.size()).forEach(k -> outcomes.add(new Outcome(found.get(k), wanted.get(k))));
        }
        return outcomes;
    }
}
