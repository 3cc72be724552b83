package dev.barkport.bark.csv;

import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.common.FileIo;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The bytes of a CSV file as UTF-8.
 *
 * @param shown the file that the user knows
 * @param stored that file, or a copy of it in UTF-8
 */
record CsvFile(Path shown, Path stored, long size) {
    private static final int LINE_COUNT_BYTES = 1 << 16;

    /** A copy in UTF-8, among the context's temporary files. */
    CsvFile transcoded(Charset charset, Context context) throws IOException {
        Path copy = Files.createTempFile(context.scratch(), "table", ".csv");
        try (Reader in = new InputStreamReader(Files.newInputStream(stored), charset.newDecoder());
                Writer out = Files.newBufferedWriter(copy)) {
            in.transferTo(out);
        } catch (CharacterCodingException malformed) {
            throw new BarkportException(
                    "bad-encoding",
                    shown.toString(),
                    "the text is neither UTF-8 nor " + charset,
                    "if it is a table, save it again as UTF-8",
                    malformed);
        }
        return new CsvFile(shown, copy, Files.size(copy));
    }

    FileChannel open() throws IOException {
        return FileChannel.open(stored);
    }

    /** Up to {@code count} bytes from a position, and fewer at the end. */
    byte[] read(FileChannel file, long position, int count) throws IOException {
        byte[] bytes = new byte[(int) Math.min(count, size - position)];
        FileIo.read(file, position, ByteBuffer.wrap(bytes), shown);
        return bytes;
    }

    /** The file and line of a byte. Lines are counted only when a message needs one. */
    String place(long position) throws IOException {
        long line = 1;
        byte previous = 0;
        try (FileChannel file = open()) {
            for (long at = 0; at < position; at += LINE_COUNT_BYTES) {
                for (byte b : read(file, at, (int) Math.min(LINE_COUNT_BYTES, position - at))) {
                    if (b == '\r' || (b == '\n' && previous != '\r')) {
                        line++;
                    }
                    previous = b;
                }
            }
        }
        return shown + ":" + line;
    }

    BarkportException malformed(long position, String problem, String remedy) throws IOException {
        return new BarkportException("bad-csv", place(position), problem, remedy);
    }

    /** Refuses a row whose quotes or size leave its cells in doubt; {@code origin} is where its bytes are from. */
    void checkEnding(CsvTokenizer row, long origin) throws IOException {
        long start = origin + row.start();
        switch (row.ending()) {
            case OPEN_QUOTE ->
                throw malformed(
                        start,
                        "a quote opens in this row and never closes",
                        "close it, or restore the file if it was cut off");
            case TEXT_AFTER_QUOTE ->
                throw malformed(
                        start, "a cell goes on after its closing quote", "double each quote within a quoted cell");
            case TOO_MANY_CELLS -> throw BarkLimits.exceeded(place(start), "this row", BarkLimits.COLUMNS, "columns");
            default -> {}
        }
    }
}
