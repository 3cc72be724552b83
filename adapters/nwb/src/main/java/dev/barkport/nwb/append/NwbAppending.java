package dev.barkport.nwb.append;

import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Entry;
import dev.barkport.model.Recording;
import dev.barkport.nwb.hint.ExportHint;
import dev.barkport.nwb.hint.HintedContainer;
import dev.barkport.nwb.read.view.NwbFile;
import dev.barkport.nwb.restore.SourceRestorer;
import dev.barkport.nwb.write.NwbWriter;
import dev.barkport.nwb.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Appending replaces its target, so it takes only a file that the writer would lay out again as it is. */
public final class NwbAppending {
    private NwbAppending() {}

    /** The options that the target was written with. It fails unless the target would come back as it is. */
    public static Map<String, String> options(Path target, Context context) throws IOException {
        try (NwbFile file = NwbFile.open(target, context)) {
            ExportHint hint = SourceRestorer.hintIn(file, context)
                    .orElseThrow(() -> RewriteCheck.refusal(
                            target.toString(),
                            "this file has no hint from barkport, so its NWB types would not come back as they are"));
            Recording held = SourceRestorer.restore(file, hint, context);
            checkAllIsInEntries(held, hint, target);
            Map<String, String> options = WriteOptions.keptIn(hint, file.referenceTime(context));
            new RewriteCheck(target, context)
                    .compare(file.root(), NwbWriter.layOut(held, WriteOptions.of(options), target.toString(), context));
            return options;
        }
    }

    /** What belongs to no entry is read as one more, which would become a trial that never took place. */
    private static void checkAllIsInEntries(Recording held, ExportHint hint, Path target) throws BarkportException {
        List<Entry> entries = held.entries();
        if (entries.size()
                > hint.containers().stream().filter(HintedContainer::isEntry).count()) {
            String gained = entries.get(entries.size() - 1).members().stream()
                    .findFirst()
                    .map(member -> ", such as '" + member.name() + "',")
                    .orElse("");
            throw RewriteCheck.refusal(
                    target.toString(), "this file now has objects" + gained + " that belong to none of its entries");
        }
    }
}
