package dev.barkport.syncopy.export;

import dev.barkport.format.Context;
import dev.barkport.model.Channel;
import dev.barkport.model.ElementType;
import dev.barkport.syncopy.object.ChannelUnits;
import java.util.List;

/** Tells the user where {@code --to-float} is needed: Syncopy computes in the type of the samples, and knows of no scale. */
final class RawSampleNotice {
    private RawSampleNotice() {}

    static void give(ElementType type, List<Channel> channels, String place, Context context) {
        if (!type.isComplex() && !(type.isFloat() && type.size() >= Float.BYTES)) {
            context.note(
                    "integer-samples",
                    place,
                    "Syncopy computes in the samples' own type, " + type
                            + ", in which var, products and means over trials overflow or fail; export with --to-float to analyse them");
        } else if (channels.stream().anyMatch(channel -> ChannelUnits.scaleOf(channel) != 1)) {
            context.note(
                    "unscaled-samples",
                    place,
                    "Syncopy applies no scale, so its results are not in the channels' units; --to-float applies it");
        }
    }
}
