package dev.barkport.nwb.read;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Samples;
import dev.barkport.model.Value;
import dev.barkport.nwb.read.ReadOptions.TimestampMode;
import dev.barkport.nwb.read.RegularRuns.Run;
import dev.barkport.nwb.read.view.NwbObject;
import dev.barkport.nwb.read.view.SeriesView;
import dev.barkport.nwb.schema.NwbNames;
import dev.barkport.nwb.schema.NwbTypes;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Decides whether a series with timestamps is sampled data, and at which rates. */
final class SeriesTiming {

    /** Fewer timestamps may be evenly spaced by chance, as any two are. */
    private static final int MIN_EXACT_FRAMES = 8;

    /** Fewer timestamps may be roughly even and still be events, such as the rewards of some trials. */
    private static final int MIN_FITTED_FRAMES = 100;

    /** Each run is a dataset, so they must be this long on average to be handier than one table. */
    private static final int MIN_MEAN_RUN = 1000;

    /** The same for a series that is known to be a continuous signal, for which a table is of little use. */
    private static final int MIN_MEAN_SIGNAL_RUN = 50;

    /** So many datasets still fit a small heap. */
    private static final int MAX_RUNS = 50_000;

    private static final Set<String> EVENT_TYPES =
            Set.of(NwbTypes.SPIKE_EVENT_SERIES, NwbTypes.INTERVAL_SERIES, NwbTypes.INDEX_SERIES);

    private record Scan(long timestampsId, long maxRuns) {}

    private final Context context;
    private final Optional<TimestampMode> chosen;

    /** Series may share their timestamps, which are then read once. */
    private final Map<Scan, List<Run>> scans = new HashMap<>();

    SeriesTiming(Context context) throws BarkportException {
        this.context = context;
        this.chosen = ReadOptions.timestampMode(context);
    }

    /** The runs of a series that has a timestamp for each frame; none if it is to be read as events. */
    List<Run> runs(SeriesView series, Samples times) throws IOException {
        TimestampMode mode = chosen.orElse(TimestampMode.AUTO);
        NwbObject data = series.data().orElseThrow();
        if (mode == TimestampMode.EVENTS || holdsEvents(series, data)) {
            return List.of();
        }
        String place = series.group().place();
        boolean signal = ArfDatatypes.of(series, "").isPresent()
                || data.text(NwbNames.CONTINUITY).equals("continuous");
        long maxRuns = mode == TimestampMode.RATE
                ? 1
                : Math.max(1, Math.min(MAX_RUNS, times.length() / (signal ? MIN_MEAN_SIGNAL_RUN : MIN_MEAN_RUN)));
        Scan scan = new Scan(series.timestamps().orElseThrow().stored().id(), maxRuns);
        List<Run> runs = scans.get(scan);
        if (runs == null) {
            runs = RegularRuns.find(times, maxRuns, context);
            scans.put(scan, runs);
        }
        boolean exact = runs.stream().allMatch(Run::exact);
        boolean tooFew = times.length() < (exact ? MIN_EXACT_FRAMES : MIN_FITTED_FRAMES);
        if (mode == TimestampMode.RATE && runs.isEmpty()) {
            return atMeanRate(times, place);
        } else if (runs.isEmpty() || (mode == TimestampMode.AUTO && tooFew && !(signal && exact))) {
            if (signal && times.length() > 1) {
                context.note(
                        "irregular-timestamps",
                        place,
                        "its timestamps follow no rate, so each frame is an event; -O nwb.timestamps=rate reads it as sampled data");
            }
            return List.of();
        }
        giveNotice(runs, exact, place);
        return runs;
    }

    /** The extension ndx-events marks codes of events by giving them labels. */
    private static boolean holdsEvents(SeriesView series, NwbObject data) {
        return EVENT_TYPES.contains(series.group().type())
                || data.text(NwbNames.CONTINUITY).equals("instantaneous")
                || !data.texts("labels").isEmpty();
    }

    private List<Run> atMeanRate(Samples times, String place) throws IOException {
        if (times.length() < 2) {
            return List.of();
        }
        double start = times.readDoubles(0, 1)[0];
        double hertz = (double) (times.length() - 1) / (times.readDoubles(times.length() - 1, 1)[0] - start);
        if (!Rates.isRate(hertz)) {
            context.warn("irregular-timestamps", place, "its timestamps have no mean rate, so each frame is an event");
            return List.of();
        }
        context.warn(
                "mean-rate",
                place,
                "its timestamps are uneven, so at their mean rate of " + Value.Numeric.of(hertz)
                        + " Hz frames lie off their true times; the timestamps are kept as events beside it");
        return List.of(new Run(0, times.length(), start, hertz, false));
    }

    private void giveNotice(List<Run> runs, boolean exact, String place) {
        String result = "it is read as " + (runs.size() == 1 ? "" : runs.size() + " datasets of ") + "sampled data"
                + (runs.stream().mapToDouble(Run::hertz).distinct().count() == 1 ? " at " : ", the first at ")
                + Value.Numeric.of(runs.get(0).hertz()) + " Hz";
        if (exact) {
            context.note("regular-timestamps", place, result + ", which gives its timestamps but for rounding");
            return;
        }
        String message =
                result + ", which is within half a sample of its timestamps; they are kept as events beside it";
        if (chosen.isPresent()) {
            context.note("fitted-rate", place, message);
        } else {
            context.warn(
                    "fitted-rate",
                    place,
                    message + ". -O nwb.timestamps=auto confirms this, and =events reads each frame as an event");
        }
    }
}
