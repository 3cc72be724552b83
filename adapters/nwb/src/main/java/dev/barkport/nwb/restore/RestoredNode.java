package dev.barkport.nwb.restore;

import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Sampled;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.nwb.hint.Piece;
import dev.barkport.nwb.hint.SessionStart;

/**
 * A dataset or link that has been taken out of an object.
 *
 * @param origin where the file puts its time 0, in seconds of the session; NaN if it has no place in time
 */
record RestoredNode(Piece piece, Node node, double origin) {
    /** The node in a container that starts at this time. It gets another offset if either has been moved. */
    Node placedAt(double containerStart) {
        if (node instanceof Sampled sampled) {
            return sampled.withTimebase(placed(sampled.timebase(), containerStart));
        }
        return node instanceof Events events ? events.withTimebase(placed(events.timebase(), containerStart)) : node;
    }

    private Timebase placed(Timebase timebase, double containerStart) {
        return Double.isNaN(origin)
                        || SessionStart.sameMoment(origin, containerStart + timebase.offsetIn(Timebase.SECONDS))
                ? timebase
                : timebase.withOffset(Value.of(origin - containerStart), Timebase.SECONDS);
    }
}
