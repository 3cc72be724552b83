package dev.barkport.openephys.event;

import dev.barkport.model.Timebase;
import dev.barkport.openephys.continuous.ContinuousStream;
import dev.barkport.openephys.session.SyncMessages;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Places the sample numbers of events in their entry.
 *
 * @param firstNumber the number at the timebase's time 0
 * @param stream the stream whose samples are counted, if it was recorded
 * @param doubt why the place is in doubt, or empty
 */
record EventClock(
        long firstNumber, Timebase timebase, @Nullable ContinuousStream stream, String doubt) {
    /** Events that begin further from the samples than this are taken to be on another clock. */
    private static final double MARGIN_SECONDS = 60;

    /** Each stream counts its own samples, so events need the first number of theirs. */
    static EventClock of(EventFolder events, List<ContinuousStream> streams, SyncMessages sync) {
        for (ContinuousStream stream : streams) {
            if (stream.name().equals(events.sourceName())) {
                return of(stream, "");
            }
        }
        double hertz = events.described().hertz();
        boolean hasRate = hertz > 0 && Double.isFinite(hertz);
        String suffix = events.streamSuffix();
        List<ContinuousStream> fitting = streams.stream()
                .filter(stream -> stream.name().endsWith(suffix))
                .filter(stream -> !hasRate || stream.timebase().hertz() == hertz)
                .toList();
        SyncMessages.StreamStart listed = sync.streams().entrySet().stream()
                .filter(stream -> !suffix.isEmpty() && stream.getKey().endsWith(suffix))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
        listed = sync.streams().getOrDefault(events.sourceName(), listed);
        if (!fitting.isEmpty() && (!suffix.isEmpty() || listed == null)) {
            String doubt = "it is not stated whose samples it counts, so it is timed as '"
                    + fitting.get(0).name() + "' is";
            return of(fitting.get(0), hasRate && fitting.size() == 1 ? "" : doubt);
        } else if (listed != null) {
            String doubt = "its stream has no samples here, and is taken to start with the entry";
            return new EventClock(listed.number(), Timebase.of(listed.hertz()), null, streams.isEmpty() ? "" : doubt);
        } else if (!hasRate) {
            return new EventClock(0, Timebase.NONE, null, "it states no rate");
        }
        return sinceAcquisition(
                hertz, streams, "its stream is unknown, so it is taken to count from the start of acquisition");
    }

    private static EventClock of(ContinuousStream stream, String doubt) {
        return new EventClock(stream.firstNumber(), stream.timebase(), stream, doubt);
    }

    private static EventClock sinceAcquisition(double hertz, List<ContinuousStream> streams, String doubt) {
        if (streams.isEmpty()) {
            return new EventClock(0, Timebase.of(hertz), null, doubt);
        }
        Timebase main = streams.get(0).timebase();
        double entryStart = (double) streams.get(0).firstNumber() / main.hertz() - main.offsetIn(Timebase.SECONDS);
        return new EventClock(Math.round(entryStart * hertz), Timebase.of(hertz), null, doubt);
    }

    /** Before GUI 0.6 some plugins stamp events with the computer's ticks, though a stream's rate is stated for them. */
    EventClock checkedAgainst(long firstEvent, long lastEvent, List<ContinuousStream> streams, SyncMessages sync) {
        double duration =
                streams.stream().mapToDouble(ContinuousStream::seconds).max().orElse(Double.NaN);
        if (streams.isEmpty() || overlaps(firstEvent, lastEvent, duration)) {
            return this;
        } else if (!Double.isNaN(sync.softwareHertz())) {
            EventClock ticks = sinceAcquisition(
                    sync.softwareHertz(),
                    streams,
                    "at the stated rate its events lie far from the samples, so they are taken as ticks of the computer's"
                            + " clock at " + (long) sync.softwareHertz()
                            + " Hz, where they fit; that clock drifts from the samples'");
            if (ticks.overlaps(firstEvent, firstEvent, duration)) {
                return ticks;
            }
        }
        return new EventClock(
                firstNumber, timebase, stream, "its events lie far from the samples, and may be on another clock");
    }

    private boolean overlaps(long firstEvent, long lastEvent, double duration) {
        return (double) (firstEvent - firstNumber) / timebase.hertz() < duration + MARGIN_SECONDS
                && (double) (lastEvent - firstNumber) / timebase.hertz() > -MARGIN_SECONDS;
    }
}
