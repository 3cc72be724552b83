package dev.barkport.wav;

import dev.barkport.format.Notice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a file holds around its samples, without its hint and its {@code ds64}.
 *
 * @param trailer what follows the last chunk
 */
record Surround(List<Part> parts, ByteBuffer trailer) {
    /** A remainder larger than this is more likely samples than debris. */
    private static final int MAX_DEBRIS_BYTES = 4096;

    /** Padding, descriptions in text, pictures and overviews of the waveform. Any other chunk may hold recorded data. */
    private static final Set<String> NO_DATA = Set.of(
            Riff.FORMAT,
            Riff.FACT,
            Riff.JUNK,
            "junk",
            "PAD ",
            "FLLR",
            Broadcast.ID,
            "guan",
            "iXML",
            "axml",
            "_PMX",
            "id3 ",
            "ID3 ",
            "DISP",
            "PEAK",
            "levl",
            "ovwf",
            "LGWV",
            "DGDA",
            "minf",
            "elm1");

    /** About what the objects that describe one chunk take. */
    private static final long BYTES_PER_PART = 256;

    /** Reads up to {@code allowance} bytes, and adds a notice to {@code dropped} for each part of the rest. */
    static Surround read(Riff riff, long frames, int allowance, List<Notice> dropped) throws IOException {
        List<Part> parts = new ArrayList<>();
        long left = allowance;
        for (Riff.Chunk chunk : riff.chunks()) {
            Part made = new Part(chunk.id(), null);
            if (chunk.id().equals(Riff.SIZES) || WavHint.isIn(riff, chunk)) {
                continue;
            }
            if (chunk.id().equals(Riff.RIFF) || (made.equals(Part.DATA) && parts.contains(made))) {
                dropped.add(
                        extraSamples(riff.place(chunk), "only the first chunk of samples is read; cut the file here"));
            } else if (Part.MADE.contains(made) && !parts.contains(made) && !isOddFact(riff, chunk, frames)) {
                parts.add(made);
            } else if (chunk.size() <= left && !made.equals(Part.FORMAT)) {
                parts.add(new Part(chunk.id(), riff.read(chunk, allowance)));
                left -= chunk.size();
            } else {
                String cause = made.equals(Part.FORMAT) ? "repeats an earlier one" : "is too large to be carried along";
                dropped.add(droppedChunk(riff, chunk, cause));
            }
        }
        return new Surround(parts, trailer(riff, left, dropped));
    }

    private static boolean isOddFact(Riff riff, Riff.Chunk chunk, long frames) throws IOException {
        return chunk.id().equals(Riff.FACT)
                && riff.ending() == Riff.Ending.FINISHED
                && !riff.read(chunk, Integer.BYTES + 1).equals(Track.fact(frames));
    }

    private static ByteBuffer trailer(Riff riff, long allowance, List<Notice> dropped) throws IOException {
        long size = riff.fileSize() - riff.end();
        boolean isTrailer = riff.hasTrailer();
        if (isTrailer && size <= allowance) {
            return riff.read(riff.end(), (int) size);
        }
        String place = riff.place(riff.end());
        Optional<Riff.Chunk> cut = riff.cutChunk();
        if (!isTrailer && cut.isPresent()) {
            dropped.add(droppedChunk(riff, cut.get(), "is cut short"));
        } else if (!isTrailer && size > MAX_DEBRIS_BYTES) {
            dropped.add(extraSamples(
                    place,
                    "the last " + size + " bytes are no chunk and may be samples, but are not read;"
                            + " 'sox --ignore-length IN OUT' takes them for samples"));
        } else {
            String message = "what follows the last whole chunk (" + size + " bytes) is left behind";
            dropped.add(new Notice(Notice.Level.WARNING, "chunk-dropped", place, message, 1));
        }
        return ByteBuffer.allocate(0);
    }

    private static Notice extraSamples(String place, String message) {
        return new Notice(Notice.Level.LOSS, "extra-samples", place, message, 1);
    }

    private static Notice droppedChunk(Riff riff, Riff.Chunk chunk, String cause) throws IOException {
        ByteBuffer type = riff.read(chunk.start(), (int) Math.min(4, riff.fileSize() - chunk.start()));
        boolean isInfo = new Part(chunk.id(), type).isList(Metadata.INFO_TYPE);
        String message =
                "the chunk '" + chunk.id() + "' of " + chunk.size() + " bytes " + cause + ", and is left behind";
        if (isInfo || NO_DATA.contains(chunk.id())) {
            return new Notice(Notice.Level.WARNING, "chunk-dropped", riff.place(chunk), message, 1);
        }
        String advice = "; it may hold recorded data, so keep this file";
        return new Notice(Notice.Level.LOSS, "chunk-dropped", riff.place(chunk), message + advice, 1);
    }

    Metadata metadata() {
        return new Metadata(parts, trailer);
    }

    /** About how much memory it takes to carry this. Of a chunk of zeros only the size is kept. */
    long size() {
        return trailer.limit()
                + parts.stream()
                        .mapToLong(part -> BYTES_PER_PART + (Riff.isZeros(part.bytes()) ? 0 : part.size()))
                        .sum();
    }

    Surround withParts(List<Part> replacement) {
        return new Surround(replacement, trailer);
    }
}
