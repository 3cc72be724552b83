package dev.barkport.internal.combine;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.model.Attributes;
import dev.barkport.model.Dataset;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timestamp;
import dev.barkport.model.Value;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Makes entries of pieces of entries. Each piece gets its own start time, and its times count from there. */
public final class Splitting {

    private static final int MIN_NUMBER_DIGITS = 3;

    /** Chooses the pieces of one entry. */
    @FunctionalInterface
    private interface Rule {
        List<Piece> pieces(Entry entry) throws IOException;
    }

    private Splitting() {}

    /** An entry for each interval of the event table of this name, widened by {@code pad} seconds at both ends. */
    public static Recording atIntervals(Recording recording, String dataset, double pad, Context context)
            throws IOException {
        IntervalPieces.requireTable(recording, dataset);
        Recording pieces = split(recording, entry -> IntervalPieces.in(entry, dataset, pad, context), context);
        if (pieces.entries().isEmpty()) {
            throw new BarkportException(
                    "empty-selection",
                    dataset,
                    "it holds no interval to cut out",
                    "to cut around points in time, give --pad");
        }
        return pieces;
    }

    /** Pieces of equal length from the first sample on, which together hold every sample and event. */
    public static Recording evenly(Recording recording, double seconds, Context context) throws IOException {
        return split(recording, entry -> EvenPieces.in(entry, seconds), context);
    }

    private static Recording split(Recording recording, Rule rule, Context context) throws IOException {
        UniqueNames names = new UniqueNames(
                "_",
                recording.members().stream()
                        .filter(member -> !(member instanceof Entry))
                        .map(Node::name)
                        .toList());
        List<Node> members = new ArrayList<>();
        for (Node member : recording.members()) {
            if (member instanceof Entry entry) {
                List<Piece> pieces = new ArrayList<>(rule.pieces(entry));
                if (!pieces.isEmpty()) {
                    pieces.sort(Comparator.comparingDouble(piece -> piece.span().from()));
                    members.addAll(cut(entry, pieces, names, context));
                    UncutMembers.of(entry, names, context).ifPresent(members::add);
                }
            } else {
                members.add(member);
            }
        }
        return recording.withMembers(members);
    }

    private static List<Entry> cut(Entry entry, List<Piece> pieces, UniqueNames names, Context context)
            throws IOException {
        List<EventCut.TimeSpan> spans = pieces.stream().map(Piece::span).toList();
        List<List<Node>> contents =
                Stream.<List<Node>>generate(ArrayList::new).limit(pieces.size()).toList();
        for (Dataset original : entry.datasets()) {
            // Origins no longer fit.
            Dataset dataset =
                    original.withAttributes(Attributes.of(original.attributes().values()));
            if (dataset instanceof Sampled sampled) {
                SampleSpan frames = SampleSpan.of(entry, sampled);
                for (int i = 0; i < pieces.size(); i++) {
                    contents.get(i).add(cut(sampled, frames, pieces.get(i)));
                }
            } else if (dataset instanceof Events events) {
                EventShift.requireSeconds(entry, events);
                EventCut rows = EventCut.of(events, spans, context);
                for (int i = 0; i < pieces.size(); i++) {
                    contents.get(i)
                            .add(EventShift.later(rows.in(i), -pieces.get(i).zero()));
                }
            }
        }
        int digits = Math.max(
                MIN_NUMBER_DIGITS,
                Long.toString(pieces.stream().mapToLong(Piece::number).max().orElseThrow())
                        .length());
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            String number = Long.toString(pieces.get(i).number());
            entries.add(entry(
                    names.claim(entry.name() + "_" + "0".repeat(digits - number.length()) + number),
                    entry,
                    pieces.get(i),
                    contents.get(i)));
        }
        return entries;
    }

    private static Sampled cut(Sampled sampled, SampleSpan frames, Piece piece) {
        long first = frames.framesBefore(piece.span().from());
        long length = frames.framesBefore(piece.span().to()) - first;
        double offset = length == 0 ? 0 : frames.offset() + (double) first - piece.zero() * frames.hertz();

        return sampled.withSamples(sampled.samples().slice(first, length))
                .withTimebase(SampleSpan.timebaseOf(sampled, offset));
    }

    private static Entry entry(String name, Entry whole, Piece piece, List<Node> members) {
        Map<String, Value> attributes = new LinkedHashMap<>(whole.attributes().values());
        attributes.putAll(piece.attributes());
        attributes.put("source_entry", Value.of(whole.name()));
        attributes.put("source_start", Value.of(piece.zero()));
        // Most formats store a start time to the microsecond.
        Instant start = whole.timestamp().instant().plus(Math.round(piece.zero() * 1e6), ChronoUnit.MICROS);
        UUID uuid = Entry.deriveUuid(whole.uuid() + " piece " + piece.number() + " "
                + Double.toHexString(piece.span().from()) + " "
                + Double.toHexString(piece.span().to()));
        return new Entry(
                name, new Timestamp(start, whole.timestamp().offset()), uuid, Attributes.of(attributes), members);
    }
}
