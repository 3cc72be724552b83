package dev.barkport.wav.read;

import dev.barkport.format.Context;
import dev.barkport.wav.metadata.FileChunks;
import dev.barkport.wav.metadata.HintChunk;
import dev.barkport.wav.metadata.InfoList;
import dev.barkport.wav.riff.Chunk;
import dev.barkport.wav.riff.ChunkLocation;
import dev.barkport.wav.riff.Riff;
import dev.barkport.wav.riff.RiffFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the chunks around a file's samples, and keeps a notice of each that it has to leave behind. */
final class ChunkReader {
    /** More than this after the last chunk is more likely samples than the remains of a damaged chunk. */
    private static final int MAX_REMAINDER_BYTES = 4096;

    /** Padding, descriptions, pictures and overviews of the waveform. Any other chunk may hold recorded data. */
    private static final Pattern HOLDS_NO_DATA = Pattern.compile(
            "fmt |fact|JUNK|junk|PAD |FLLR|bext|guan|iXML|axml|_PMX|id3 |ID3 |DISP|PEAK|levl|ovwf|LGWV|DGDA|minf|elm1");

    private final RiffFile riff;
    private final List<Consumer<Context>> notices = new ArrayList<>();
    private int bytesLeft;

    /** A reader that carries up to {@code maxBytes} of content. */
    ChunkReader(RiffFile riff, int maxBytes) {
        this.riff = riff;
        this.bytesLeft = maxBytes;
    }

    FileChunks read(long frames) throws IOException {
        List<Chunk> chunks = new ArrayList<>();
        for (ChunkLocation location : riff.chunks()) {
            String id = location.id();
            if (id.equals(Riff.DS64) || HintChunk.matches(riff, location)) {
                continue;
            }
            Chunk generated = new Chunk(id, null);
            if (id.equals(Riff.RIFF) || (id.equals(Riff.DATA) && chunks.contains(generated))) {
                dropSamples(riff.place(location), "only the first chunk of samples is read; cut the file here");
            } else if (Chunk.GENERATED.contains(generated)
                    && !chunks.contains(generated)
                    && !isOddFact(location, frames)) {
                chunks.add(generated);
            } else if (id.equals(Riff.FORMAT)) {
                dropChunk(location, "repeats an earlier one");
            } else if (location.size() > bytesLeft) {
                dropChunk(location, "is too large to be carried along");
            } else {
                chunks.add(new Chunk(id, riff.read(location, bytesLeft)));
                bytesLeft -= (int) location.size();
            }
        }
        return new FileChunks(chunks, readTrailer());
    }

    /** Gives notice of what {@link #read} left behind. */
    void report(Context context) {
        notices.forEach(notice -> notice.accept(context));
    }

    /** Whether this is a fact chunk that the writer would not generate. That of an unfinished file is just out of date. */
    private boolean isOddFact(ChunkLocation location, long frames) throws IOException {
        return location.id().equals(Riff.FACT)
                && riff.dataSize() == RiffFile.DataSize.RIGHT
                && !riff.read(location, Integer.BYTES + 1).equals(Riff.factContent(frames));
    }

    private ByteBuffer readTrailer() throws IOException {
        long size = riff.fileSize() - riff.end();
        boolean isTrailer = riff.hasTrailer();
        if (isTrailer && size <= bytesLeft) {
            return riff.read(riff.end(), (int) size);
        }
        String place = riff.place(riff.end());
        Optional<ChunkLocation> cut = riff.cutChunk();
        if (!isTrailer && cut.isPresent()) {
            dropChunk(cut.get(), "is cut short");
        } else if (!isTrailer && size > MAX_REMAINDER_BYTES) {
            dropSamples(
                    place,
                    "the last " + size + " bytes are no chunk and may be samples, but are not read;"
                            + " 'sox --ignore-length IN OUT' takes them for samples");
        } else {
            String message = "what follows the last whole chunk (" + size + " bytes) is left behind";
            notices.add(context -> context.warn("chunk-dropped", place, message));
        }
        return ByteBuffer.allocate(0);
    }

    private void dropSamples(String place, String message) {
        notices.add(context -> context.loss("extra-samples", place, message));
    }

    private void dropChunk(ChunkLocation location, String cause) throws IOException {
        String place = riff.place(location);
        String message =
                "the chunk '" + location.id() + "' of " + location.size() + " bytes " + cause + ", and is left behind";
        if (HOLDS_NO_DATA.matcher(location.id()).matches() || isInfoList(location)) {
            notices.add(context -> context.warn("chunk-dropped", place, message));
        } else {
            String advice = "; it may hold recorded data, so keep this file";
            notices.add(context -> context.loss("chunk-dropped", place, message + advice));
        }
    }

    private boolean isInfoList(ChunkLocation location) throws IOException {
        // The file may end before the list's type does.
        int available = (int) Math.min(Riff.ID_BYTES, riff.fileSize() - location.start());
        return new Chunk(location.id(), riff.read(location.start(), available)).isList(InfoList.TYPE);
    }
}
