package dev.barkport.cli.fuzz;

import dev.barkport.Barkport;
import dev.barkport.Listener;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Format;
import dev.barkport.format.Notice;
import dev.barkport.model.Cells;
import dev.barkport.model.Container;
import dev.barkport.model.Dataset;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;

/** Opens, reads and validates an input as a user's file. Anything but a result or a clear refusal is thrown. */
final class InputCheck {
    /** Each knows one format, so that no time goes into the detection of the others. */
    private static final Map<String, Barkport> BY_FORMAT =
            Barkport.load().formats().stream().collect(Collectors.toMap(Format::id, Barkport::of));

    /** The disk is sound, so these mean that a parser did not word its failure. */
    private static final Set<String> UNCLEAR_CODES = Set.of("internal", "io-error");

    /** A small, sound file may hold gigabytes of fill values. Validation asks at least once a block whether to go on. */
    private static final int BLOCKS_TO_VALIDATE = 200;

    private InputCheck() {}

    /** The refusal to read the input, if there is one. */
    static Optional<BarkportException> run(FuzzTarget target, byte[] input, Path folder) throws IOException {
        Path source = target.layout.write(input, folder);
        Optional<BarkportException> refusal = Optional.empty();
        try (Recording recording = BY_FORMAT.get(target.formatId).open(source, target.settings())) {
            read(recording);
        } catch (BarkportException failure) {
            requireClear(failure.code(), failure.problem(), failure);
            refusal = Optional.of(failure);
        }
        validate(target, source);
        return refusal;
    }

    private static void validate(FuzzTarget target, Path source) {
        AtomicInteger blocks = new AtomicInteger();
        Listener limit = new Listener() {
            @Override
            public boolean cancelled() {
                return blocks.incrementAndGet() > BLOCKS_TO_VALIDATE;
            }
        };
        try {
            for (Notice notice : BY_FORMAT
                    .get(target.formatId)
                    .validate(source, target.settings().from(target.formatId).listener(limit))) {
                requireClear(notice.code(), notice.message(), null);
            }
        } catch (BarkportException failure) {
            requireClear(failure.code(), failure.problem(), failure);
        }
    }

    private static void requireClear(String code, String problem, Throwable cause) {
        if (UNCLEAR_CODES.contains(code) || problem.isBlank()) {
            throw new AssertionError("unclear failure [" + code + "]: " + problem, cause);
        }
    }

    /** Reads the first block and the end of each dataset, which for nearly every input is all of it. */
    private static void read(Container container) throws IOException {
        for (Node member : container.members()) {
            if (member instanceof Container inner) {
                read(inner);
            } else if (member instanceof Dataset dataset && dataset.content().length() > 0) {
                if (dataset.content() instanceof Samples samples) {
                    samples.read(0, (int) Math.min(samples.length(), samples.blockFrames()));
                    samples.read(samples.length() - 1, 1);
                } else if (dataset.content() instanceof Table table) {
                    table.read(0, (int) Math.min(table.length(), table.batchRows()));
                    for (Cells last : table.read(table.length() - 1, 1)) {
                        last.get(0);
                    }
                }
            }
        }
    }
}
