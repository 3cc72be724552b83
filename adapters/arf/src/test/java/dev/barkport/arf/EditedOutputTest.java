package dev.barkport.arf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.Barkport;
import dev.barkport.Settings;
import dev.barkport.model.Attributes;
import dev.barkport.model.Cells;
import dev.barkport.model.Channel;
import dev.barkport.model.Column;
import dev.barkport.model.DataType;
import dev.barkport.model.Dataset;
import dev.barkport.model.ElementType;
import dev.barkport.model.Entry;
import dev.barkport.model.Events;
import dev.barkport.model.Recording;
import dev.barkport.model.Sampled;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Timebase;
import dev.barkport.model.Value;
import dev.barkport.testkit.Foreign;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Edits barkport's output with h5py as users do. What the file then states must win over its hints. */
class EditedOutputTest {
    private static final int SEEDS = 80;

    /** Makes one seeded edit in each file, and saves a twin that has no hints. */
    private static final String EDIT = """
            import random, shutil, sys, h5py, numpy as np

            def swap(values):
                return values[::-1]

            def replace(entry, name, data):
                attrs = dict(entry[name].attrs)
                del entry[name]
                entry.create_dataset(name, data=data).attrs.update(attrs)

            def edit(f, other, pick):
                entry = f['e']
                name = pick(sorted(entry))
                data, attrs = entry[name], entry[name].attrs
                fields = data.dtype.names
                kind = pick(['units', 'scale', 'rate', 'offset', 'swap', 'swap', 'rename', 'move', 'pool', 'time'])
                if kind == 'units':
                    unit = pick(['ms', 's', 'samples']) if attrs['datatype'] >= 1000 else 'mV'
                    attrs['units'] = [unit] * len(fields) if fields else unit
                elif kind == 'scale':
                    attrs['unit_scale'] = [0.5] * len(fields) if fields else 0.5
                elif kind in ('rate', 'offset'):
                    attrs['sampling_rate' if kind == 'rate' else kind] = 250
                elif kind == 'swap' and fields:
                    attrs['units'] = swap(attrs['units'])
                    replace(entry, name, np.rec.fromarrays([data[c] for c in swap(fields)], names=swap(fields)))
                elif kind == 'swap' and data.ndim == 2:
                    attrs['channel_names'] = swap(attrs['channel_names'])
                    data[...] = data[:][:, ::-1]
                elif kind == 'rename' and data.ndim == 2:
                    attrs['channel_names'] = ['x', 'y']
                elif kind == 'pool':
                    del entry[name]
                    other.copy('e/' + name, entry)
                    other.copy('e', f, 'second')
                elif kind == 'time':
                    entry.attrs['timestamp'] = [1600000000, 0]
                else:
                    entry.move(name, 'renamed')

            folder, seeds = sys.argv[1], int(sys.argv[2])
            for seed in range(seeds):
                path = f'{folder}/{seed}.arf'
                shutil.copy(f'{folder}/first.arf', path)
                with h5py.File(path, 'r+') as f, h5py.File(f'{folder}/second.arf') as other:
                    edit(f, other, random.Random(seed).choice)
                shutil.copy(path, f'{folder}/{seed}-bare.arf')
                with h5py.File(f'{folder}/{seed}-bare.arf', 'r+') as f:
                    f.visititems(lambda _, node: node.attrs.pop('barkport', None) and None)
            """;

    private final Barkport barkport = Barkport.of(new ArfFormat());

    /** An entry in which every dataset needs a hint. */
    private static Recording export(int rate) {
        Samples stereo = Samples.of(1, 2, 3, 4).reshape(List.of(2));
        Timebase late = Timebase.of(rate).withOffset(Value.of(2), "seconds");
        Table trials = Table.of(
                List.of(
                        Column.of(Events.START, ElementType.INT8, "s").withScale(1.0 / rate),
                        Column.of("side", DataType.parse("enum(int8,left=0,port=0)"), ""),
                        Column.of("count", ElementType.INT8, "")),
                List.of(
                        cell(ElementType.INT8),
                        cell(DataType.parse("enum(int8,left=0,port=0)")),
                        cell(ElementType.INT8)));
        Table spikes = Table.of(
                List.of(Column.of(Events.START, ElementType.INT8, "sec").withScale(1.0 / rate)),
                List.of(cell(ElementType.INT8)));
        return Recording.of(Entry.of(
                "e",
                Instant.ofEpochSecond(rate, 1),
                new Sampled("mic", stereo, late, List.of(site("left", "Pa"), site("right", "Pa")), Attributes.NONE),
                new Sampled("mixed", stereo, late, List.of(site("hvc", "uV"), site("air", "kPa")), Attributes.NONE),
                new Events("trials", trials, Timebase.NONE, Attributes.NONE),
                new Events("spikes", spikes, Timebase.NONE, Attributes.NONE)));
    }

    private static Channel site(String name, String units) {
        return new Channel(name, units, 0.25, Attributes.NONE.with("site", Value.of(name)));
    }

    private static Cells cell(DataType type) {
        return Cells.of(type, ByteBuffer.wrap(new byte[] {100}));
    }

    @Test
    void whatTheFileStatesWins(@TempDir Path folder) throws IOException {
        barkport.write(export(1000), folder.resolve("first.arf"), new Settings().sync(false));
        barkport.write(export(2000), folder.resolve("second.arf"), new Settings().sync(false));
        Foreign.python("h5py", "-c", EDIT, folder, SEEDS);

        int stale = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Path edited = folder.resolve(seed + ".arf");
            boolean warned = barkport.validate(edited, new Settings()).stream()
                    .anyMatch(notice -> notice.code().equals("stale-hint"));
            try (Recording hinted = barkport.open(edited);
                    Recording bare = barkport.open(folder.resolve(seed + "-bare.arf"))) {
                assertThat(statements(hinted)).as("seed %d", seed).isEqualTo(statements(bare));
                stale += warned ? 1 : 0;
            }
        }
        assertThat(stale).as("edits that overtake a hint").isBetween(SEEDS / 4, SEEDS - 1);
    }

    /** What a recording says of each channel and each event, in terms that do not depend on how it is worded or split. */
    private static List<String> statements(Recording recording) throws IOException {
        List<String> statements = new ArrayList<>();
        for (Entry entry : recording.entries()) {
            statements.add(entry.name() + " " + entry.uuid() + " "
                    + entry.timestamp().instant().getEpochSecond());
            for (Dataset dataset : entry.datasets()) {
                if (dataset instanceof Sampled sampled) {
                    describe(sampled, statements);
                } else if (dataset instanceof Events events) {
                    statements.add(events.name() + " " + events.toSeconds(100) + " "
                            + events.table().columns().stream()
                                    .map(Column::name)
                                    .toList());
                    assertThat(events.table().column("start").type()).isEqualTo(ElementType.INT8);
                    assertThat(events.table().columns())
                            .noneMatch(column -> column.name().equals("count") && column.type() != ElementType.INT8);
                }
            }
        }
        statements.sort(null);
        return statements;
    }

    private static void describe(Sampled sampled, List<String> statements) throws IOException {
        for (int i = 0; i < sampled.channels().size(); i++) {
            Channel channel = sampled.channels().get(i);
            assertThat(channel.attributes().text("site").orElse(channel.name())).isEqualTo(channel.name());
            statements.add(channel.name() + " " + channel.units() + " " + Arrays.toString(sampled.readScaled(i))
                    + " at " + sampled.timebase().hertz() + " from "
                    + sampled.timebase().offsetIn(Timebase.SECONDS));
        }
    }
}
