package dev.barkport.biosignalml.server;

import dev.barkport.biosignalml.block.DataRequest;

/** The span of time that a request asks of one signal: from {@code start} to just before {@code start + duration}. */
final class RequestWindow {
    /** A time that misses a boundary by no more units in the last place of a float64 counts as on it. */
    private static final int ROUNDING_ULPS = 4;

    private final double duration;
    private final double from;

    /** NaN until the first sample has come, if the request has no start. */
    private double until;

    RequestWindow(DataRequest request) {
        Double start = request.start();
        duration = request.duration();
        from = start == null ? Double.NEGATIVE_INFINITY : boundary(start, 0);
        until = start == null ? Double.NaN : boundary(start, duration);
    }

    /**
     * Moves a boundary back by a few roundings, so that 0.1 + 0.2 ends where 0.3 starts, and consecutive windows
     * neither share a sample nor skip one.
     */
    private static double boundary(double start, double duration) {
        double time = start + duration;
        if (Double.isInfinite(time)) {
            return time;
        }
        // After a negative start the sum can be small, and still carry the rounding of its terms.
        return time - ROUNDING_ULPS * Math.max(Math.ulp(time), Math.ulp(start));
    }

    double from() {
        return from;
    }

    boolean hasEnd() {
        return duration != DataRequest.TO_THE_END;
    }

    /**
     * Where the window ends. If the request has no start, its duration counts from the time given in the first call.
     */
    double until(double timeOfSample) {
        if (Double.isNaN(until)) {
            until = boundary(timeOfSample, duration);
        }
        return until;
    }

    /** An event whose time is NaN is in any window that has no end. */
    boolean contains(double time) {
        return !(time < from) && (!hasEnd() || time < until(time));
    }
}
