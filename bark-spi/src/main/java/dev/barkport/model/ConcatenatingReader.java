package dev.barkport.model;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Reads several arrays as one, end to end. */
final class ConcatenatingReader implements Samples.Reader {
    private final List<Samples> parts;
    private final long[] starts;

    private ConcatenatingReader(List<Samples> parts) {
        this.parts = parts;
        starts = new long[parts.size() + 1];
        for (int i = 0; i < parts.size(); i++) {
            starts[i + 1] = starts[i] + parts.get(i).length();
        }
    }

    static Samples of(List<Samples> parts) {
        Samples first = parts.get(0);
        if (parts.stream()
                .anyMatch(part ->
                        part.type() != first.type() || !part.frameShape().equals(first.frameShape()))) {
            throw new IllegalArgumentException("samples of different types or frame shapes cannot be concatenated");
        }
        ConcatenatingReader reader = new ConcatenatingReader(
                parts.stream().filter(part -> part.length() > 0).toList());
        return new Samples(first.type(), reader.starts[reader.parts.size()], first.frameShape(), reader)
                .withGranule(first.granule());
    }

    @Override
    public void read(long firstFrame, ByteBuffer into) throws IOException {
        int found = Arrays.binarySearch(starts, firstFrame);
        int end = into.limit();
        for (int i = found >= 0 ? found : -found - 2; into.position() < end; i++) {
            Samples part = parts.get(i);
            long skipped = Math.max(0, firstFrame - starts[i]);
            into.limit((int) Math.min(end, into.position() + (part.length() - skipped) * part.frameBytes()));
            part.read(skipped, into);
        }
    }
}
