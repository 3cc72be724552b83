package dev.barkport.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** Builds WAV files byte by byte, with nothing of the adapter. */
public final class WavBytes {
    public static final byte[] MONO = format(1, 1, 16);

    /** 1, -2, 3. */
    public static final byte[] THREE_SAMPLES = hex("0100 feff 0300");

    private WavBytes() {}

    /** Files as programs write them, each of which must come back byte for byte. */
    public static Map<String, byte[]> examples() {
        byte[] data = chunk("data", THREE_SAMPLES);
        byte[] odd = chunk("data", hex("00 80 ff"));
        byte[] unpadded = Arrays.copyOf(odd, odd.length - 1);
        Map<String, byte[]> files = new TreeMap<>();
        files.put("plain", wav(MONO, data));
        files.put("empty", wav(MONO, chunk("data", new byte[0]), chunk("LIST", text("INFO"))));
        files.put("8-bit", wav(format(1, 1, 8), odd, chunk("note", text("odd"))));
        files.put("8-bit unpadded", wav(format(1, 1, 8), unpadded));
        files.put("24-bit", wav(format(1, 2, 24), chunk("data", hex("ffff7f 000080 ffffff 010000"))));
        files.put("64-bit", wav(format(1, 1, 64), chunk("data", number(Long.MIN_VALUE + 1, 8))));
        files.put("float without fact", wav(format(3, 1, 32), chunk("data", hex("0000003f 0100c07f"))));
        files.put(
                "extensible",
                wav(extensible(), chunk("fact", number(1, 4)), chunk("data", hex("100000 200000 f0ffff"))));
        files.put("broadcast", wav(chunk("JUNK", new byte[28]), broadcast("2021-03-0405:06:07"), MONO, data, cue()));
        files.put("tagged", join(wav(MONO, data), text("ID3\3 and so on")));
        files.put("tag in a chunk", wav(MONO, data, chunk("ID3 ", hex("494433 0300 00"))));
        files.put("ape", join(wav(MONO, data), text("APETAGEX and so on")));
        files.put("described", described("Note: first"));
        files.put("repeats", wav(MONO, info(), data, info(), chunk("a/b ", hex("0100")), chunk("a/b ", text("x"))));
        files.put("damaged list", wav(MONO, chunk("LIST", text("INFOISFT and more")), data));
        files.put("block", join(wav(MONO, data), new byte[462]));
        files.put("rf64", rf64(THREE_SAMPLES.length, THREE_SAMPLES));
        return files;
    }

    public static byte[] wav(byte[]... chunks) {
        byte[] content = join(text("WAVE"), join(chunks));
        return join(text("RIFF"), number(content.length, 4), content);
    }

    /** Mono int16 that says it has {@code size} bytes of samples. */
    public static byte[] rf64(long size, byte[] samples) {
        byte[] sizes = chunk("ds64", join(number(72 + size, 8), number(size, 8), number(size / 2, 8), number(0, 4)));
        return join(text("RF64"), number(-1, 4), text("WAVE"), sizes, MONO, text("data"), number(-1, 4), samples);
    }

    /** Mono int16 with a header that was written for {@code size} bytes of samples. */
    public static byte[] declaring(long size, byte[] samples) {
        long riffSize = Math.min(36 + size, 0xffffffffL);
        return join(text("RIFF"), number(riffSize, 4), text("WAVE"), MONO, text("data"), number(size, 4), samples);
    }

    public static byte[] chunk(String id, byte[] content) {
        return join(text(id), number(content.length, 4), content, new byte[content.length % 2]);
    }

    /** At 8000 Hz. */
    public static byte[] format(int tag, int channels, int bits) {
        return chunk("fmt ", fields(tag, channels, bits));
    }

    /** Three channels of 20 bits in 24, at the front left, right and centre. */
    public static byte[] extensible() {
        byte[] guid = hex("01000000 0000 1000 8000 00aa00389b71");
        return chunk("fmt ", join(fields(0xfffe, 3, 24), number(22, 2), number(20, 2), number(7, 4), guid));
    }

    private static byte[] fields(int tag, int channels, int bits) {
        long frame = (long) channels * bits / 8;
        return join(
                number(tag, 2),
                number(channels, 2),
                number(8000, 4),
                number(8000 * frame, 4),
                number(frame, 2),
                number(bits, 2));
    }

    public static byte[] broadcast(String dateAndTime) {
        return chunk("bext", Arrays.copyOf(join(Arrays.copyOf(text("dawn chorus"), 320), text(dateAndTime)), 602));
    }

    /** With a chunk of each kind that holds metadata. */
    public static byte[] described(String guanoLine) {
        return wav(
                broadcast("2021-03-0405:06:07"),
                MONO,
                info(),
                chunk("data", THREE_SAMPLES),
                cue(),
                chunk("guan", text("GUANO|Version: 1.0\n" + guanoLine + "\n\0")));
    }

    public static byte[] info() {
        return chunk("LIST", join(text("INFO"), chunk("ICMT", text("windy\0\0\0")), chunk("IART", hex("5a6feb00"))));
    }

    public static byte[] guano(String lines) {
        return chunk("guan", text("GUANO|Version: 1.0\n" + lines + "\n"));
    }

    public static byte[] infoItem(String id, String content) {
        return chunk("LIST", join(text("INFO"), chunk(id, text(content + "\0"))));
    }

    /** A wamd chunk of version 1, with one more field. */
    public static byte[] wamd(int id, byte[] content) {
        return chunk("wamd", join(hex("0000 02000000 0100"), number(id, 2), number(content.length, 4), content));
    }

    public static byte[] cue() {
        return chunk("cue ", join(number(1, 4), number(1, 4), number(2, 4), text("data"), number(0, 8), number(2, 4)));
    }

    public static byte[] number(long value, int size) {
        return Arrays.copyOf(
                ByteBuffer.allocate(8).order(LITTLE_ENDIAN).putLong(value).array(), size);
    }

    public static byte[] text(String text) {
        return text.getBytes(ISO_8859_1);
    }

    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** The bytes with the first occurrence of some replaced. */
    public static byte[] replace(byte[] bytes, byte[] old, byte[] replacement) {
        int at = new String(bytes, ISO_8859_1).indexOf(new String(old, ISO_8859_1));
        return join(Arrays.copyOf(bytes, at), replacement, Arrays.copyOfRange(bytes, at + old.length, bytes.length));
    }
}
