package dev.barkport.biosignalml;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.format.BarkportException;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that answer one request. Each step does a bounded amount of work, so a few threads can take turns at many
 * answers. If a requested type may not hold the values, they are all tried before any is sent.
 */
final class Answer {
    /** How the reason in a close frame begins if the source has more than could be sent. */
    static final String LEFT_OUT = "left out ";

    private static final int MAX_PLACE_LENGTH = 60;

    private final Request request;
    private final List<Directory.Resource> resources;
    private boolean rehearsing;
    private int resource;
    private int offer;
    private @Nullable Excerpt excerpt;

    private Answer(Request request, List<Directory.Resource> resources) {
        this.request = request;
        this.resources = resources;
        this.rehearsing = request.dtype() != null || request.ctype() != null;
    }

    static Answer to(Block block, Directory directory, String calledAs, boolean fromTheBeginning)
            throws BarkportException {
        Fields fields = block.fields();
        if (block.type() != Block.REQUEST) {
            throw fields.fault("this server is read-only, and takes only blocks of type 'd'");
        }
        Request request = Request.of(fields, block.length());
        List<Directory.Resource> resources = new ArrayList<>();
        for (String uri : new LinkedHashSet<>(request.uris())) {
            Directory.Resource found = directory
                    .find(uri, calledAs)
                    .orElseThrow(() ->
                            fields.fault("unknown recording or signal " + Fields.quote(uri) + " (GET / lists them)"));
            if (!found.isSignal() && request.listed()) {
                throw fields.fault("a list can name signals only, and " + Fields.quote(uri) + " is a recording");
            } else if (!found.isSignal() && request.indexed()) {
                throw fields.fault(Request.SINGLE_SIGNAL_ONLY);
            }
            resources.add(found);
        }
        return new Answer(fromTheBeginning ? request.fromTheBeginning() : request, resources);
    }

    /** The error block for a request, with all of its fields that can be made out. */
    static ByteBuffer[] error(char type, @Nullable Block request, String message) {
        Value.Mapping fields;
        try {
            fields = request == null ? Value.Mapping.EMPTY : request.fields().values();
        } catch (BarkportException malformed) {
            fields = Value.Mapping.EMPTY;
        }
        return Block.encode(
                Block.ERROR,
                fields.with("type", Value.of(String.valueOf(type))),
                ByteBuffer.wrap(message.getBytes(UTF_8)));
    }

    boolean isDone() {
        return !rehearsing && resource == resources.size();
    }

    /** Does the next piece of work, and returns the parts of the block that it gave, if it gave one. */
    ByteBuffer[] step() throws IOException {
        if (excerpt == null || excerpt.isDone()) {
            advance();
        }
        Excerpt.Run run = excerpt == null || excerpt.isDone() ? null : excerpt.step();
        return run == null || rehearsing ? new ByteBuffer[0] : run.header().encode(run.content());
    }

    private void advance() throws BarkportException {
        excerpt = null;
        if (resource == resources.size()) {
            rehearsing = false;
            resource = 0;
        } else if (offer == resources.get(resource).offers().size()) {
            resource++;
            offer = 0;
        } else {
            Directory.Resource current = resources.get(resource);
            Directory.Offer next = current.offers().get(offer++);
            Excerpt begun = new Excerpt(current.base() + next.path(), next.segments(), request);
            excerpt = rehearsing && !begun.mayNotFit() ? null : begun;
        }
    }

    /** What to say on closing: short enough for a close frame, and empty if no data was left out. */
    String remark() {
        List<String> places = resources.stream()
                .flatMap(found -> found.omissions().stream())
                .filter(omission -> !omission.empty())
                .map(Catalog.Omission::place)
                .distinct()
                .toList();
        if (places.isEmpty()) {
            return "";
        }
        String first = places.get(0).replaceAll("[^ -~]", "?");
        return LEFT_OUT + "data of " + first.substring(0, Math.min(first.length(), MAX_PLACE_LENGTH))
                + (places.size() > 1 ? " and " + (places.size() - 1) + " more" : "") + "; GET / tells what";
    }
}
