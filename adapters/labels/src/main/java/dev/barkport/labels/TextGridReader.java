package dev.barkport.labels;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.internal.names.UniqueNames;
import dev.barkport.labels.praat.PraatTokens;
import dev.barkport.labels.praat.Tier;
import dev.barkport.labels.text.Decimals;
import dev.barkport.labels.text.LabelList;
import dev.barkport.labels.text.LabelText;
import dev.barkport.labels.text.TimeParser;
import dev.barkport.model.Events;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the long and the short text form of a TextGrid. */
final class TextGridReader {
    static final String SAVE_AS_TEXT = "open it in Praat, and choose 'Save as text file'";
    private static final Pattern START =
            Pattern.compile("\\s*+(File type\\s*+=\\s*+)?\"ooTextFile[^\"]*+\"[^\"]*+\"TextGrid\"");

    private final PraatTokens tokens;
    private final Context context;
    private final boolean keepsEmpty;
    private final UniqueNames names = new UniqueNames("_", List.of(Tier.SOUND_DATASET));

    private TextGridReader(PraatTokens tokens, Context context) throws BarkportException {
        this.tokens = tokens;
        this.context = context;
        this.keepsEmpty = TextGridFormat.keepsEmptyIntervals(context);
    }

    static boolean isTextGrid(String text) {
        return START.matcher(text).lookingAt();
    }

    static List<Events> read(String text, String file, Context context) throws BarkportException {
        if (!isTextGrid(text)) {
            throw LabelText.fault(
                    file + ":1",
                    "the file does not begin as a TextGrid in Praat's long or short text form",
                    SAVE_AS_TEXT);
        }
        return new TextGridReader(new PraatTokens(text, file), context).readGrid();
    }

    private List<Events> readGrid() throws BarkportException {
        tokens.text("the file type");
        tokens.text("the object class");
        skipSpan();
        List<Events> tiers = new ArrayList<>();
        for (int count = tokens.exists() ? tokens.count("the number of tiers") : 0; count > 0; count--) {
            context.checkCancelled();
            tiers.add(readTier());
        }
        if (tokens.hasNext()) {
            throw LabelText.fault(
                    tokens.place(),
                    "more follows than the file says it holds",
                    "correct the number of tiers, or the size of the last one");
        }
        return tiers;
    }

    private void skipSpan() throws BarkportException {
        tokens.time();
        tokens.time();
    }

    private Events readTier() throws BarkportException {
        String kind = tokens.text("the class of a tier");
        if (!kind.equals(Tier.INTERVAL_CLASS) && !kind.equals(Tier.POINT_CLASS)) {
            throw tokens.misplaced(Tier.INTERVAL_CLASS + " or " + Tier.POINT_CLASS, kind);
        }
        String stated = tokens.text("the name of a tier");
        String name = names.claim(Tier.datasetName(stated));
        if (!name.equals(stated)) {
            context.note(
                    "name-taken",
                    tokens.place(),
                    "the tier " + LabelText.quote(stated) + " becomes the dataset " + LabelText.quote(name));
        }
        skipSpan();
        int size = tokens.count("the size of a tier");
        return kind.equals(Tier.POINT_CLASS) ? readPoints(name, size) : readIntervals(name, size);
    }

    private Events readPoints(String name, int size) throws BarkportException {
        LabelList labels = new LabelList();
        for (int i = 0; i < size; i++) {
            double time = tokens.time();
            labels.add(time, time, tokens.text("the text of a point"));
        }
        return labels.toPoints(name);
    }

    private Events readIntervals(String name, int size) throws BarkportException {
        LabelList labels = new LabelList();
        boolean followsGap = false;
        for (int i = 0; i < size; i++) {
            double start = tokens.time();
            double stop = tokens.time();
            String text = tokens.text("the text of an interval");
            boolean isGap = text.isEmpty() && !keepsEmpty;
            if (!isGap) {
                labels.add(start, stop, text);
                if (stop < start) {
                    TimeParser.reportReversed(tokens.place(), context);
                }
            } else if (followsGap) {
                context.warn(
                        "unlabelled-boundary",
                        tokens.place(),
                        "the boundary at " + Decimals.format(start) + " s has no text on either side, and is left out;"
                                + " -O textgrid.empty=keep keeps every interval");
            }
            followsGap = isGap;
        }
        return labels.toIntervals(name);
    }
}
