package dev.barkport.hdf5.read;

import static dev.barkport.hdf5.read.SampleFiles.dataset;
import static dev.barkport.model.ElementType.FLOAT32;
import static dev.barkport.model.ElementType.FLOAT64;
import static dev.barkport.model.ElementType.INT32;
import static dev.barkport.model.ElementType.UINT64;
import static dev.barkport.testkit.TestFiles.testdata;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Cells;
import dev.barkport.model.DataType;
import dev.barkport.model.Samples;
import dev.barkport.model.Table;
import dev.barkport.model.Value;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Hdf5FileTest {
    @Test
    void theSignatureIsFoundWithNoLibraryAtHand() throws Exception {
        URL[] classes = {
            Hdf5Signature.class.getProtectionDomain().getCodeSource().getLocation()
        };
        try (URLClassLoader bare = new URLClassLoader(classes, ClassLoader.getPlatformClassLoader())) {
            var isIn = bare.loadClass(Hdf5Signature.class.getName()).getMethod("isIn", Path.class);
            assertThat(isIn.invoke(null, testdata("song.arf"))).isEqualTo(true);
            assertThat(isIn.invoke(null, testdata("arf/userblock.arf"))).isEqualTo(true);
            assertThat(isIn.invoke(null, testdata("tag/dive.bin"))).isEqualTo(false);
            assertThat(isIn.invoke(null, testdata("arf"))).isEqualTo(false);
        }
    }

    @Test
    void childrenComeInCreationOrder() throws IOException {
        try (Hdf5File file = Hdf5File.open(testdata("song.arf"))) {
            assertThat(file.root().children()).extracting(Hdf5Node::name).containsExactly("zeta", "alpha", "mid");
        }
    }

    @Test
    void unwrittenElementsHaveTheFillValue() throws IOException {
        try (Hdf5File file = Hdf5File.open(SampleFiles.generated("earliest"))) {
            assertThat(dataset(file, "chunks/gzip fixed").values().readLongs(107, 3))
                    .containsExactly(-7, 0, 7);
            assertThat(dataset(file, "chunks/unwritten").values().readDoubles(16, 2))
                    .containsExactly(1.5, 1.5);
        }
    }

    @Test
    void blocksAreWholeChunksOfFilteredData() throws IOException {
        try (Hdf5File file = Hdf5File.open(SampleFiles.generated("earliest"))) {
            assertThat(((Samples) dataset(file, "chunks/gzip frames").content()).blockFrames() % 700)
                    .isZero();
        }
    }

    @Test
    void anAttributeIsTypedOnlyWhereItsPlainValueWouldMislead() throws IOException {
        try (Hdf5File file = oddities()) {
            assertThat(file.root().attributes()).extracting(Hdf5Attribute::name).startsWith("z", "a", "reference");
            assertThat(value(file, "z")).isEqualTo(Value.of(1));
            assertThat(value(file, "a")).isEqualTo(new Value.Typed(FLOAT32, List.of(), Value.of(0.5)));
            assertThat(value(file, "large")).isEqualTo(new Value.Int(BigInteger.TWO.pow(63)));
            assertThat(value(file, "small")).isEqualTo(new Value.Typed(UINT64, List.of(), Value.of(5)));
            assertThat(value(file, "latin")).isEqualTo(new Value.Bytes(new byte[] {(byte) 0xb5, 'V'}));
            assertThat(value(file, "null")).isEqualTo(new Value.Typed(FLOAT64, List.of(), Value.Null.INSTANCE));
            assertThat(value(file, "no texts"))
                    .isEqualTo(new Value.Typed(DataType.Text.VARIABLE, List.of(0L), Value.of(List.of())));
            assertThat(value(file, "grid"))
                    .isEqualTo(
                            Value.of(List.of(Value.of(List.of(Value.of(true))), Value.of(List.of(Value.of(false))))));
        }
    }

    @ParameterizedTest
    @CsvSource({"fixed ascii, false", "fixed utf-8, true", "variable ascii, false", "variable utf-8, true", "z, false"})
    void aStringTellsItsCharacterSet(String name, boolean utf8) throws IOException {
        try (Hdf5File file = oddities()) {
            assertThat(file.root().attribute(name).orElseThrow().type().declaresUtf8())
                    .isEqualTo(utf8);
        }
    }

    @Test
    void aWideIntegerGivesItsBytes() throws IOException {
        try (Hdf5File file = oddities()) {
            Hdf5Attribute wide = file.root().attribute("wide").orElseThrow();
            byte[] bytes = HexFormat.of().parseHex("000102030405060708090a0b0c0d0e0f");
            assertThat(wide.type().isInteger()).isTrue();
            assertThat(wide.type().isExact()).isFalse();
            assertThat(wide.bytes()).isEqualTo(bytes);
            assertThat(wide.value())
                    .contains(new Value.Typed(new DataType.Opaque(16), List.of(), new Value.Bytes(bytes)));
        }
    }

    @ParameterizedTest
    @CsvSource({"reference, reference of 8 bytes", "too many, more than 1048576 values"})
    void anAttributeWithNoValueSaysWhy(String name, String reason) throws IOException {
        try (Hdf5File file = oddities()) {
            Hdf5Attribute attribute = file.root().attribute(name).orElseThrow();
            assertThat(attribute.value()).isEmpty();
            assertThat(attribute.obstacle().orElseThrow()).contains(reason);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "references, reference",
        "nested text, variable length",
        "scaled, scaleoffset",
        "external, external storage",
        "virtual, virtual"
    })
    void aDatasetWithNoContentSaysWhy(String name, String reason) throws IOException {
        try (Hdf5File file = oddities()) {
            Hdf5Dataset dataset = dataset(file, name);
            assertThat(dataset.obstacle().orElseThrow()).contains(reason);
            assertThatThrownBy(dataset::content)
                    .isInstanceOf(BarkportException.class)
                    .hasMessageContainingAll("oddities.h5, /" + name, reason);
        }
    }

    @ParameterizedTest
    @CsvSource({"spaces, a b, a\0zz", "ended, 'a b ', a"})
    void fixedStringsLoseTheirPadding(String name, String first, String second) throws IOException {
        try (Hdf5File file = oddities()) {
            Cells cells = ((Table) dataset(file, name).content()).read(0, 2).get(0);
            assertThat(List.of(cells.getText(0), cells.getText(1))).containsExactly(first, second);
        }
    }

    @Test
    void aNullDataspaceIsAnEmptyAxis() throws IOException {
        try (Hdf5File file = oddities()) {
            Hdf5Dataset empty = dataset(file, "null");

            assertThat(empty.hasNullDataspace()).isTrue();
            assertThat(empty.shape()).containsExactly(0L);
            assertThat(empty.content().length()).isZero();
        }
    }

    @Test
    void longRowsComeInBatchesThatFit() throws IOException {
        try (Hdf5File file = Hdf5File.open(SampleFiles.generated("long_rows"))) {
            Table traces = (Table) dataset(file, "traces").content();
            List<Double> lastValues = new ArrayList<>();
            traces.forEachBatch(
                    (first, batch) -> lastValues.add(batch.get(0).cell(0).getDouble((1 << 20) - 8)));
            assertThat(lastValues).hasSize(50).startsWith(0.0, 1.0).endsWith(49.0);
            assertThatThrownBy(() -> traces.read(0, 50))
                    .isInstanceOf(BarkportException.class)
                    .hasMessageContaining("limit");
        }
    }

    @Test
    void oddIntegersAreWidened() throws IOException {
        try (Hdf5File file = oddities()) {
            Samples samples = dataset(file, "20 bits").values();
            assertThat(samples.type()).isEqualTo(INT32);
            assertThat(samples.readLongs(0, 3)).containsExactly(-(1 << 19), -1, (1 << 19) - 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sparse plain", "sparse gzip"})
    void framesAreCountedPastFourBillion(String name) throws IOException {
        try (Hdf5File file = oddities()) {
            Samples samples = (Samples) dataset(file, name).content();
            assertThat(samples.length()).isEqualTo((1L << 32) + 10);
            assertThat(samples.readLongs(1L << 32, 5)).containsExactly(-1, 1, 2, 3, -1);
            assertThat(samples.readLongs(1, 2)).containsExactly(-1, -1);
        }
    }

    @Test
    void framesTooLargeToHoldAreReadAsValues() throws IOException {
        try (Hdf5File file = oddities()) {
            Hdf5Dataset wide = dataset(file, "wide");
            assertThatThrownBy(wide::content)
                    .isInstanceOf(BarkportException.class)
                    .hasMessageContaining("one frame");
            assertThat(wide.values().readLongs(wide.values().length() - 3, 3)).containsExactly(0, 8, 0);
        }
    }

    @Test
    void theFileOffsetCountsTheUserBlock() throws IOException {
        Path path = SampleFiles.generated("small_addresses");
        try (Hdf5File file = Hdf5File.open(path)) {
            int offset = (int) dataset(file, "types/scalar").fileOffset().orElseThrow();
            assertThat(file.userBlockSize()).isEqualTo(1024);
            assertThat(ByteBuffer.wrap(Files.readAllBytes(path))
                            .order(LITTLE_ENDIAN)
                            .getDouble(offset))
                    .isEqualTo(2.5);
            assertThat(dataset(file, "chunks/gzip fixed").fileOffset()).isEmpty();
        }
    }

    private static Hdf5File oddities() throws IOException {
        return Hdf5File.open(SampleFiles.generated("oddities"));
    }

    private static Value value(Hdf5File file, String name) throws IOException {
        return file.root().attribute(name).orElseThrow().value().orElseThrow();
    }
}
