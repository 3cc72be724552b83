package dev.barkport.wav.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.barkport.model.Attributes;
import dev.barkport.model.ElementType;
import dev.barkport.model.Samples;
import dev.barkport.testkit.Recordings;
import dev.barkport.wav.WavBytes;
import dev.barkport.wav.encoding.FormatChunk;
import dev.barkport.wav.metadata.WavOrigin;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlannedFileTest {
    @Test
    void theHeaderBecomesRf64AtFourGibibytes() {
        long mostFrames = (0xffffffffL - 36) / 2;
        assertThat(head(mostFrames)).isEqualTo(ByteBuffer.wrap(WavBytes.declaring(2 * mostFrames, new byte[0])));
        assertThat(head(mostFrames + 1)).isEqualTo(ByteBuffer.wrap(WavBytes.rf64(2 * mostFrames + 2, new byte[0])));
    }

    private static ByteBuffer head(long frames) {
        FormatChunk format = FormatChunk.standard(ElementType.INT16, 1, 8000);
        Samples samples = Recordings.synthetic(ElementType.INT16, frames, List.of());
        return new PlannedFile(samples, format, WavOrigin.NONE.chunksFor(Attributes.NONE, format), WavOrigin.NONE)
                .head();
    }
}
