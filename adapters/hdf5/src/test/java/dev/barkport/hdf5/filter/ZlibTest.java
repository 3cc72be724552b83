package dev.barkport.hdf5.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Random;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.junit.jupiter.api.Test;

class ZlibTest {
    @Test
    void bothInflatersAgreeAndNoticeAFlippedBit() throws DataFormatException {
        ByteBuffer original = ByteBuffer.allocate(5000);
        new Random(1).ints(1250, 0, 9).forEach(original::putInt);
        ByteBuffer packed = ByteBuffer.allocateDirect(5000);
        Deflater deflater = new Deflater();
        deflater.setInput(original.array());
        deflater.finish();
        deflater.deflate(packed);
        deflater.end();
        packed.flip();
        ByteBuffer byJdk = ByteBuffer.allocateDirect(5000);
        ByteBuffer byLibdeflate = ByteBuffer.allocateDirect(5000);

        assertThat(ZlibDecoder.withJdk(packed, byJdk)).isEqualTo(5000);
        assertThat(ZlibDecoder.withLibdeflate(packed, byLibdeflate)).isEqualTo(5000);
        assertThat(byJdk).isEqualTo(original.flip()).isEqualTo(byLibdeflate);

        packed.put(100, (byte) (packed.get(100) ^ 1));
        assertThatThrownBy(() -> ZlibDecoder.withJdk(packed, byJdk)).isInstanceOf(DataFormatException.class);
        assertThatThrownBy(() -> ZlibDecoder.withLibdeflate(packed, byLibdeflate))
                .isInstanceOf(DataFormatException.class);
    }

    @Test
    void theJdkDeflatesNoiseWithinTheBound() throws DataFormatException {
        byte[] noise = new byte[300_000];
        new Random(1).nextBytes(noise);
        ByteBuffer packed = ByteBuffer.allocateDirect(ZlibEncoder.bound(noise.length));
        ZlibEncoder.deflateWithZlib(ByteBuffer.wrap(noise), packed, 1);
        Inflater inflater = new Inflater();
        inflater.setInput(packed.flip());
        byte[] restored = new byte[noise.length + 1];
        assertThat(ByteBuffer.wrap(restored, 0, inflater.inflate(restored))).isEqualTo(ByteBuffer.wrap(noise));
        assertThat(inflater.finished()).isTrue();
        inflater.end();
    }
}
