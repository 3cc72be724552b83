package dev.barkport.cli.preview;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** A picture in 16 greys, written as PNG. Java's own encoder is in the desktop module, which small runtimes lack. */
final class GreyImage {
    static final int WHITE = 15;

    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    private static final byte BITS_PER_PIXEL = 4;

    private final int width;
    private final int height;
    private final int lineBytes;

    /** Each line is a 0, which means unfiltered, and then two pixels to a byte. */
    private final byte[] lines;

    GreyImage(int width, int height) {
        this.width = width;
        this.height = height;
        lineBytes = 1 + (width + 1) / 2;
        lines = new byte[lineBytes * height];
    }

    /** Gives a pixel, counted from the top left, a grey from 0 to {@link #WHITE}. Each is set only once. */
    void set(int x, int y, int grey) {
        lines[y * lineBytes + 1 + x / 2] |= (byte) (x % 2 == 0 ? grey << BITS_PER_PIXEL : grey);
    }

    String dataUri() throws IOException {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(compressed)) {
            out.write(lines);
        }
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.write(SIGNATURE);
        // The four bytes that stay 0 mean grey, deflate, the standard filters and no interlacing.
        png.write(chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put(BITS_PER_PIXEL)
                        .array()));
        png.write(chunk("IDAT", compressed.toByteArray()));
        png.write(chunk("IEND", new byte[0]));
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
    }

    private static byte[] chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(3 * Integer.BYTES + data.length);
        chunk.putInt(data.length).put(type.getBytes(US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, type.length() + data.length);
        return chunk.putInt((int) checksum.getValue()).array();
    }
}
