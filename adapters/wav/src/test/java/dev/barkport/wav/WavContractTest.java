package dev.barkport.wav;

import static dev.barkport.testkit.Feature.ATTRIBUTES;
import static dev.barkport.testkit.Feature.CHANNELS;
import static dev.barkport.testkit.Feature.ODD_NAMES;
import static dev.barkport.testkit.Feature.ORIGINS;
import static dev.barkport.testkit.Feature.SAMPLES;
import static dev.barkport.testkit.Feature.SEVERAL_DATASETS;
import static dev.barkport.testkit.Feature.SEVERAL_ENTRIES;
import static dev.barkport.testkit.Feature.SHAPES;
import static dev.barkport.testkit.Feature.TIMEBASES;

import dev.barkport.format.Format;
import dev.barkport.testkit.Feature;
import dev.barkport.testkit.FormatContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;

class WavContractTest extends FormatContract {
    @TempDir
    Path examples;

    @Override
    protected Format format() {
        return new WavFormat();
    }

    @Override
    protected Set<Feature> keeps() {
        return Set.of(
                SAMPLES,
                SEVERAL_DATASETS,
                SEVERAL_ENTRIES,
                SHAPES,
                CHANNELS,
                TIMEBASES,
                ATTRIBUTES,
                ORIGINS,
                ODD_NAMES);
    }

    @Override
    protected List<Path> examples() throws IOException {
        List<Path> files = new ArrayList<>();
        for (Map.Entry<String, byte[]> example : WavBytes.examples().entrySet()) {
            files.add(Files.write(examples.resolve(example.getKey() + ".wav"), example.getValue()));
        }
        return files;
    }
}
