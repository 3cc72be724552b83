package dev.barkport.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.format.Format;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Node;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs the commands on a small recording in every format that is written. The launcher runs it once and has the JVM
 * archive the classes it loads, which more than halves the time that a command takes to start.
 */
public final class WarmUp {
    /** Formats store many datasets otherwise than a few. */
    private static final int CHANNELS = 12;

    private final Path folder;
    private int targets;

    private WarmUp(Path folder) {
        this.folder = folder;
    }

    /** Creates the folder that is the only argument, and works in it. */
    public static void main(String[] arguments) throws IOException {
        new WarmUp(Files.createDirectory(Path.of(arguments[0]))).runCommands();
    }

    private void runCommands() throws IOException {
        Barkport barkport = Barkport.load();
        Format first = barkport.formats().stream()
                .filter(format -> format.writes() && format.holdsRecordings())
                .findFirst()
                .orElseThrow();
        Path archive = Files.createDirectory(folder.resolve("archive"));
        Path song = archive.resolve("song" + first.extension());
        barkport.write(recording(), song, compressed(first).allowLoss(true).sync(false));
        for (Format format : barkport.formats()) {
            if (format.writes() && format.holdsRecordings()) {
                Path written = target(format.extension());
                run("convert", song, written, "--allow-loss", "--no-sync");
                run("convert", written, target(first.extension()), "--verify", "--json", "--no-sync");
            } else if (format.writes()) {
                // Each of these formats takes one dataset of samples, or events.
                Path written = target(format.extension());
                run("convert", song, written, "--dataset", "pcm", "--dataset", "labels", "--allow-loss", "--no-sync");
                run("info", written);
            }
        }
        run("info", song);
        run("validate", song);
        run("diff", song, song);
        run("preview", song, target(".html"));
        run("batch", archive, target(""), "--to", first.id());
        run("convert", "--help");
        run("--version");
    }

    private static Settings compressed(Format format) {
        boolean compresses =
                format.options().stream().anyMatch(option -> option.name().equals("compression"));
        return compresses ? new Settings().option(format.id() + ".compression", "gzip") : new Settings();
    }

    private Path target(String extension) {
        return folder.resolve("target" + targets++ + extension);
    }

    private void run(Object... arguments) {
        Main.runInProcess(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    }

    /** Has one of each thing that is usual in a recording. */
    private static Recording recording() {
        Sampled sound = Sampled.of("pcm", Samples.of(new short[400_000]), 20_000, "Pa")
                .withAttributes(Attributes.NONE.with("datatype", Value.of(1)));
        Samples pair = Samples.interleave(List.of(Samples.of(0.5f, 1.5f), Samples.of(2.5f, 3.5f)));
        List<Node> members = new ArrayList<>(List.of(
                sound,
                Sampled.of("emg", pair, 2000, "mV")
                        .withTimebase(Timebase.of(2000).withOffset(Value.of(4), Timebase.SAMPLES)),
                Events.of("spikes", 0.1 + 0.2, Math.PI, Math.E * 4),
                clicks(),
                labels()));
        for (int channel = 0; channel < CHANNELS; channel++) {
            members.add(Sampled.of("ch" + channel, sound.samples().slice(0, 2000), 20_000, "V"));
        }
        Attributes attributes = Attributes.NONE
                .with("trial", new Value.Typed(ElementType.INT32, List.of(), Value.of(1)))
                .with("protocol", Value.of("no"))
                .with("site", Value.of("Área X"));
        Instant start = Instant.parse("2020-01-01T12:00:00.25Z");
        return Recording.of(
                Entry.of("many", start).withMembers(members).withAttributes(attributes),
                Entry.of("few", start.plusSeconds(60), labels(), clicks()));
    }

    private static Events clicks() {
        Column start = Column.of(Events.START, ElementType.INT64, Timebase.SAMPLES);
        return new Events(
                "clicks", Table.of(List.of(start), List.of(Cells.of(1, 2))), Timebase.of(20_000), Attributes.NONE);
    }

    private static Events labels() {
        DataType text = new DataType.Text(4);
        Table table = Table.of(
                List.of(
                        Column.of(Events.START, ElementType.FLOAT64, "s"),
                        Column.of(Events.STOP, ElementType.FLOAT64, "s"),
                        Column.of("name", text, ""),
                        Column.of("note", DataType.Text.VARIABLE, "")),
                List.of(
                        Cells.of(0.5),
                        Cells.of(1.25),
                        Cells.of(text, ByteBuffer.wrap("a, b".getBytes(UTF_8))),
                        Cells.of("c")));
        return new Events("labels", table, Timebase.NONE, Attributes.NONE);
    }
}
