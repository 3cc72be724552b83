package dev.barkport.cli;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.cli.output.Terminal;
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
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a small conversion into and out of every format that holds recordings. The launcher runs it once and has the JVM archive the classes it
 * loads, which halves the time that a command takes to start.
 */
public final class WarmUp {
    private WarmUp() {}

    /** Creates the folder that is the only argument, and works in it. */
    public static void main(String[] arguments) throws IOException {
        Sampled sampled = Sampled.of("pcm", Samples.of(new short[400_000]), 20_000, "V");
        Cells times = Cells.of(0.5, 1.25);
        Table table = Table.of(
                List.of(
                        Column.of(Events.START, times.type(), "s"),
                        Column.of("unit", ElementType.INT64, ""),
                        Column.of("name", DataType.Text.VARIABLE, "")),
                List.of(times, Cells.of(1, 2), Cells.of("a", "b")));
        List<Node> members =
                new ArrayList<>(List.of(sampled, new Events("labels", table, Timebase.NONE, Attributes.NONE)));
        for (int channel = 0; channel < 80; channel++) {
            members.add(sampled.withName("ch" + channel)
                    .withSamples(sampled.samples().slice(0, 2000)));
        }
        Entry entry = Entry.of("entry", Instant.EPOCH).withMembers(members);
        Recording recording = Recording.of(entry.withAttributes(
                Attributes.NONE.with("trial", new Value.Typed(ElementType.INT32, List.of(), Value.of(1)))));
        Terminal silent = new Terminal(Writer.nullWriter(), Writer.nullWriter(), false);
        Files.createDirectory(Path.of(arguments[0]));
        Barkport barkport = Barkport.load();
        for (Format format : barkport.formats()) {
            if (!format.writes() || !format.holdsRecordings()) {
                continue;
            }
            Path first = Path.of(arguments[0], "first" + format.extension());
            barkport.write(recording, first, new Settings().allowLoss(true).sync(false));
            Main.run(
                    silent,
                    "convert",
                    first.toString(),
                    Path.of(arguments[0], "second" + format.extension()).toString(),
                    "--verify",
                    "--json");
            Main.run(
                    silent,
                    "convert",
                    first.toString(),
                    Path.of(arguments[0], "third" + format.extension()).toString(),
                    "--no-sync");
            Main.run(silent, "info", first.toString());
        }
    }
}
