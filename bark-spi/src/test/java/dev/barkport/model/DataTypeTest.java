package dev.barkport.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTypeTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "uint64|8",
                "complex64|8",
                "text|0",
                "text(16)|16",
                "int16[4,2]|16",
                "list(float32)|0",
                "opaque(3)|3",
                "enum(int8,left=0,a%2Cb=-1)|1",
                "struct(x:float32,tags:text(2)[3])|10",
                "struct(x:text)|0"
            })
    void notationReadsBack(String notation, int size) {
        assertThat(DataType.parse(notation))
                .hasToString(notation)
                .extracting(DataType::size)
                .isEqualTo(size);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "int",
                "int16[",
                "int16[0]",
                "int8[99999,99999]",
                "text(-1)",
                "enum(float32)",
                "struct()",
                "int8 "
            })
    void refusesOtherNotation(String notation) {
        assertThatThrownBy(() -> DataType.parse(notation)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void everyHalfFloatSurvivesADouble() {
        for (int bits = 0; bits < 0x10000; bits++) {
            double value = HalfFloat.toDouble((short) bits);
            assertThat(HalfFloat.nearest(value)).isEqualTo(Double.isNaN(value) ? (short) 0x7e00 : (short) bits);
        }
        assertThat(HalfFloat.toDouble((short) 0x7bff)).isEqualTo(65504);
        assertThat(HalfFloat.toDouble((short) 1)).isEqualTo(0x1p-24);
        assertThat(HalfFloat.nearest(0.1)).isEqualTo((short) 0x2e66);
        assertThat(HalfFloat.nearest(65520)).isEqualTo((short) 0x7c00);
    }

    @Test
    void encodesOnlyWhatFitsExactly() {
        assertThat(ElementType.INT16.encode(Value.of(-2))).containsExactly(0xfe, 0xff);
        assertThat(DataType.parse("enum(uint8,on=7)").encode(Value.of("on"))).containsExactly(7);
        assertThat(Value.Typed.fits(ElementType.FLOAT32, List.of(), Value.of(0.5)))
                .isTrue();
        assertThat(Value.Typed.fits(ElementType.FLOAT32, List.of(), Value.of(0.1)))
                .isFalse();
        assertThat(Value.Typed.fits(ElementType.UINT8, List.of(), Value.of(256)))
                .isFalse();
        assertThat(Value.Typed.fits(ElementType.UINT64, List.of(), Value.of(-1)))
                .isFalse();
        assertThat(Value.Typed.fits(ElementType.FLOAT64, List.of(), Value.of((1L << 53) + 1)))
                .isFalse();
        assertThat(Value.Typed.fits(new DataType.Text(2), List.of(), Value.of("süß")))
                .isFalse();
        assertThat(Value.Typed.fits(ElementType.INT8, List.of(2L), Value.of(List.of(Value.of(1)))))
                .isFalse();
    }

    @Test
    void decodesUnsignedAndForeignText() {
        ByteBuffer ones = ByteBuffer.wrap(HexFormat.of().parseHex("ffffffffffffffff"));
        assertThat(ElementType.UINT64.decode(ones)).hasToString("18446744073709551615");
        assertThat(ElementType.UINT64.getDouble(ones, 0)).isEqualTo(0x1p64);
        Cells latin1 =
                Cells.of(new DataType.Text(4), ByteBuffer.wrap(HexFormat.of().parseHex("b5560000")));
        assertThat(latin1.get(0)).isEqualTo(new Value.Bytes(HexFormat.of().parseHex("b556")));
        assertThat(latin1.getText(0)).isEqualTo("µV");
    }
}
