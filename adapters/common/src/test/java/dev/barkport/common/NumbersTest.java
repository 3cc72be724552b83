package dev.barkport.common;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.ElementType;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "INT16,-32768,FLOAT32,true",
        "INT16,-1,UINT64,false",
        "INT16,256,UINT8,false",
        "INT16,2,BOOL,false",
        "INT32,16777217,FLOAT32,false",
        "INT64,9007199254740993,FLOAT64,false",
        "INT64,-9223372036854775808,FLOAT32,true",
        "UINT64,9223372036854775808,INT64,false",
        "UINT64,9223372036854775808,FLOAT64,true",
        "UINT64,18446744073709551615,FLOAT64,false",
        "FLOAT64,9.223372036854775808e18,UINT64,true",
        "FLOAT64,0.5,INT32,false",
        "FLOAT64,0.1,FLOAT32,false",
        "FLOAT64,NaN,FLOAT16,true",
        "FLOAT64,NaN,INT8,false",
        "FLOAT64,-3.0,INT8,true",
        "FLOAT64,1e300,INT64,false",
        "FLOAT32,0.5,COMPLEX128,true"
    })
    void castsOnlyExactly(ElementType from, String number, ElementType to, boolean exact) throws IOException {
        ByteBuffer source = ByteBuffer.wrap(from.encode(Json.parse(number, ""))).order(LITTLE_ENDIAN);
        ByteBuffer target = ByteBuffer.allocate(to.size()).order(LITTLE_ENDIAN);
        assertThat(Casts.convert(from, source, to, target, 1)).isEqualTo(exact ? -1 : 0);
        if (exact) {
            assertThat(Double.valueOf(to.getDouble(target, 0))).isEqualTo(Double.valueOf(number));
        }
    }

    @ParameterizedTest
    @CsvSource({"int16,<i2", ">f8,>f8", ">u1,|u1", "=i4,<i4", "bool,|b1", "double,<f8", "<c8,<c8"})
    void readsNumpyTypes(String text, String canonical) {
        assertThat(NumpyType.parse(text).orElseThrow()).hasToString(canonical);
    }

    @Test
    void swapsEachPartOfAComplexNumber() {
        ByteBuffer bytes = ByteBuffer.wrap(new byte[] {1, 2, 3, 4, 5, 6, 7, 8});
        NumpyType.parse(">c8").orElseThrow().swap(bytes);
        assertThat(bytes.array()).containsExactly(4, 3, 2, 1, 8, 7, 6, 5);
    }
}
