package dev.barkport.biosignalml;

import dev.barkport.biosignalml.block.BlockFile;
import dev.barkport.biosignalml.block.StreamBlock;
import dev.barkport.biosignalml.signal.BlockCollector;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Recording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of blocks. As it may be the only copy, each damaged part is a loss, and the rest can still be converted.
 */
final class BsmlReader {
    /** The codes of faults that spoil one block. */
    private static final Set<String> BLOCK_FAULTS = Set.of("bad-checksum", "bad-header", "error-block");

    /** The codes with which the parser stops, after which no further block can be found for certain. */
    private static final Set<String> FRAMING_FAULTS = Set.of("truncated", "bad-block", "bad-version", "bad-header");

    private final BlockFile file;
    private final Context context;
    private final BlockCollector collector;
    private long endOfLastBlock;
    private @Nullable BarkportException firstFault;

    private BsmlReader(BlockFile file, Context context) {
        this.file = file;
        this.context = context;
        this.collector = new BlockCollector(file, file.path().toString(), context);
    }

    static Recording open(Path path, Context context) throws IOException {
        BlockFile file = BlockFile.open(path);
        try {
            return new BsmlReader(file, context).read();
        } catch (IOException | RuntimeException failure) {
            file.close();
            throw failure;
        }
    }

    private Recording read() throws IOException {
        try {
            file.scan(context, this::acceptOrSkip);
        } catch (BarkportException fault) {
            if (!FRAMING_FAULTS.contains(fault.code())) {
                throw fault;
            }
            reportLoss(fault, ", so the last " + (file.channel().size() - endOfLastBlock) + " bytes cannot be read");
        }
        // With nothing to salvage, the fault says more than "no data" would.
        if (!collector.hasData() && firstFault != null) {
            throw firstFault;
        }
        return collector.toRecording();
    }

    private void acceptOrSkip(StreamBlock block, boolean intact) throws IOException {
        endOfLastBlock = block.end();
        try {
            collector.accept(block, intact);
        } catch (BarkportException fault) {
            if (!BLOCK_FAULTS.contains(fault.code())) {
                throw fault;
            }
            reportLoss(fault, "");
        }
    }

    private void reportLoss(BarkportException fault, String consequence) {
        if (firstFault == null) {
            firstFault = fault;
        }
        context.violation(fault.code(), fault.place(), fault.problem());
        context.loss(fault.code(), fault.place(), fault.problem() + consequence + "; " + fault.remedy());
    }
}
