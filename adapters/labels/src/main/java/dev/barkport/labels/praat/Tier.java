package dev.barkport.labels.praat;

import dev.barkport.format.BarkportException;
import dev.barkport.labels.export.LabelTrack;
import dev.barkport.labels.export.WritableText;
import dev.barkport.model.Cells;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Labels in the order of their times, none of which overlap.
 *
 * @param rows the rows of the track that lie on this tier
 * @param texts the text of each row of the track
 */
public record Tier(String name, boolean holdsPoints, LabelTrack track, Cells rows, Cells texts) {
    public static final String INTERVAL_CLASS = "IntervalTier";
    public static final String POINT_CLASS = "TextTier";

    /** The dataset of a WAV file, whose name a tier leaves free so that the two can share an entry. */
    public static final String SOUND_DATASET = "pcm";

    /** Labels that overlap so deeply are no use in Praat. */
    private static final int MAX_TIERS_OF_TRACK = 1_000;

    /**
     * Puts each label of a track on the first tier of its kind that has room for it. One that stops before it starts is left
     * out. The tiers have the names that they want, which may repeat.
     */
    public static List<Tier> of(LabelTrack track, Cells texts) throws BarkportException {
        List<Cells> intervals = spread(track, row -> track.stop(row) > track.start(row));
        List<Cells> points = spread(track, row -> track.stop(row) == track.start(row));
        String name = WritableText.ONE_LINE.of(track.name());
        List<Tier> tiers = new ArrayList<>();
        intervals.forEach(rows -> tiers.add(new Tier(name, false, track, rows, texts)));
        points.forEach(
                rows -> tiers.add(new Tier(intervals.isEmpty() ? name : name + "_points", true, track, rows, texts)));
        return tiers.isEmpty()
                ? List.of(new Tier(name, !track.hasStops(), track, Cells.of(new long[0]), texts))
                : tiers;
    }

    private static List<Cells> spread(LabelTrack track, IntPredicate wanted) throws BarkportException {
        List<Integer> byTime = IntStream.range(0, track.size())
                .filter(wanted)
                .boxed()
                .sorted(Comparator.comparingDouble(track::start))
                .toList();
        List<LongStream.Builder> tiers = new ArrayList<>();
        int[] lastRows = new int[MAX_TIERS_OF_TRACK];
        for (int row : byTime) {
            int tier = 0;
            while (tier < tiers.size() && collide(track, lastRows[tier], row)) {
                tier++;
            }
            if (tier == MAX_TIERS_OF_TRACK) {
                throw new BarkportException(
                        "limit", track.place(), "more than " + tier + " of its labels overlap", "write a .csv");
            } else if (tier == tiers.size()) {
                tiers.add(LongStream.builder());
            }
            tiers.get(tier).add(row);
            lastRows[tier] = row;
        }
        return tiers.stream().map(rows -> Cells.of(rows.build().toArray())).toList();
    }

    /** Praat keeps only one of two points at the same time. */
    private static boolean collide(LabelTrack track, int earlier, int later) {
        return track.start(later) < track.stop(earlier) || track.start(later) == track.start(earlier);
    }

    /** The name of the dataset that a tier stands for, short of numbering repeats. */
    public static String datasetName(String tierName) {
        return tierName.isBlank() ? "tier" : tierName;
    }

    public Tier withName(String replacement) {
        return new Tier(replacement, holdsPoints, track, rows, texts);
    }

    public int size() {
        return rows.length();
    }

    public double start(int index) {
        return track.start((int) rows.getLong(index));
    }

    public double stop(int index) {
        return track.stop((int) rows.getLong(index));
    }

    public String text(int index) {
        return texts.getText((int) rows.getLong(index));
    }
}
