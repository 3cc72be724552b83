package dev.barkport.tag.header;

import dev.barkport.tag.buffer.RecordField;
import dev.barkport.tag.buffer.RecordLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Matches {@code channel_names} with the values of a sample. The specification ("Header Structure") wants a name for
 * each channel of data, and writers differ in what they count as one.
 *
 * @param names one for each of the sample's values
 * @param countsTimeOrPadding whether the list also names the time or the padding
 * @param statusBytes how many leading bytes the list leaves out
 * @param certain false if the list could as well be a mistake
 */
record ChannelNameMatch(List<String> names, boolean countsTimeOrPadding, int statusBytes, boolean certain) {
    /** A name that can stand for no particular channel: a word for time or padding, or one that was merely numbered. */
    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)|t|ts|(t_|time|tick|clock|micros|pad|null|unused).*|_|ch\\d+");

    /** The EEG in the specification's "Data Format" has this many bytes before its 24-bit channels. */
    private static final int EEG_STATUS_BYTES = 3;

    /** Empty if no way of counting gives as many names as the list has. */
    static Optional<ChannelNameMatch> match(List<String> listed, RecordLayout sample) {
        List<Integer> channels =
                offsets(sample.values().stream().filter(RecordField::isNamed).toList());
        List<Integer> time = sample.isTimed() ? List.of(sample.timeOffset()) : List.of();
        int statusBytes = statusBytes(sample);
        List<Integer> afterStatus = channels.subList(statusBytes, channels.size());
        if (listed.size() == channels.size()) {
            return Optional.of(assign(listed, channels, sample, 0));
        }
        List<Integer> withTimes = union(offsets(sample.values()), time);
        if (listed.size() == withTimes.size()) {
            return Optional.of(assign(listed, withTimes, sample, 0));
        }
        int paddingBytes =
                sample.padding().stream().mapToInt(RecordLayout.Padding::size).sum();
        if (listed.size() == withTimes.size() + paddingBytes) {
            List<Integer> padding = sample.padding().stream()
                    .flatMap(run -> IntStream.range(run.offset(), run.offset() + run.size())
                            .boxed())
                    .toList();
            return Optional.of(assign(listed, union(withTimes, padding), sample, 0));
        }
        return Stream.of(afterStatus, union(afterStatus, time))
                .filter(offsets -> offsets.size() == listed.size())
                .findFirst()
                .map(offsets -> assign(listed, offsets, sample, statusBytes));
    }

    /** How many single bytes come before the first wider value; 0 if there is no wider one. */
    private static int statusBytes(RecordLayout sample) {
        List<RecordField> values = sample.values();
        int count = 0;
        while (count < values.size() && values.get(count).size() == 1) {
            count++;
        }
        return count < values.size() && values.get(count).isNamed() ? count : 0;
    }

    /** Gives the listed names to the fields at these offsets, and makes up names for the other values. */
    private static ChannelNameMatch assign(
            List<String> listed, List<Integer> offsets, RecordLayout sample, int statusBytes) {
        Map<Integer, String> unused = new HashMap<>();
        for (int i = 0; i < listed.size(); i++) {
            unused.put(offsets.get(i), listed.get(i));
        }
        List<String> names = new ArrayList<>();
        int times = 1;
        for (RecordField field : sample.values()) {
            String madeUp = field.isNamed() ? "status" + names.size() : "T" + ++times;
            names.add(Objects.requireNonNullElse(unused.remove(field.offset()), madeUp));
        }
        boolean plainStatus = statusBytes == 0
                || (statusBytes == EEG_STATUS_BYTES
                        && sample.values().get(statusBytes).size() == 3);
        boolean certain = plainStatus && unused.values().stream().allMatch(PLACEHOLDER.asMatchPredicate());
        return new ChannelNameMatch(names, !unused.isEmpty(), statusBytes, certain);
    }

    private static List<Integer> offsets(List<RecordField> fields) {
        return fields.stream().map(RecordField::offset).toList();
    }

    private static List<Integer> union(List<Integer> first, List<Integer> second) {
        return Stream.concat(first.stream(), second.stream()).sorted().toList();
    }
}
