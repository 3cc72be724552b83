package dev.barkport.biosignalml.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.biosignalml.block.DataRequest;
import dev.barkport.biosignalml.block.HeaderFields;
import dev.barkport.biosignalml.block.StreamBlock;
import dev.barkport.biosignalml.block.UntrustedText;
import dev.barkport.biosignalml.server.ResourceIndex.Resource;
import dev.barkport.biosignalml.signal.SignalCatalog.Omission;
import dev.barkport.biosignalml.websocket.StreamProtocol;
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
 * responses. If a requested type may not hold the values, a trial pass casts them all before any is sent.
 */
final class DataResponse {
    /** The reason in a close frame may have 123 bytes in all (RFC 6455, section 5.5). */
    private static final int MAX_PLACE_LENGTH = 60;

    private final DataRequest request;
    private final List<Resource> resources;
    private boolean inTrialPass;
    private int resourceIndex;

    /** The next signal of the current resource. */
    private int signalIndex;

    private @Nullable SignalExcerpt excerpt;

    private DataResponse(DataRequest request, List<Resource> resources) {
        this.request = request;
        this.resources = resources;
        this.inTrialPass = request.dtype() != null || request.ctype() != null;
    }

    /** Throws if the block is no request that can be answered. */
    static DataResponse to(StreamBlock block, ResourceIndex index, String hostHeader, boolean fromTheBeginning)
            throws BarkportException {
        HeaderFields fields = block.parseHeader();
        if (block.type() != StreamBlock.REQUEST) {
            throw fields.fault("this server is read-only, and takes only blocks of type 'd'");
        }
        DataRequest request = DataRequest.of(fields, block.contentLength());
        List<Resource> resources = new ArrayList<>();
        for (String uri : new LinkedHashSet<>(request.uris())) {
            Resource found = index.find(uri, hostHeader)
                    .orElseThrow(() -> fields.fault(
                            "unknown recording or signal " + UntrustedText.quote(uri) + " (GET / lists them)"));
            if (!found.isSignal() && request.urisAreList()) {
                throw fields.fault("a list can name signals only, and " + UntrustedText.quote(uri) + " is a recording");
            } else if (!found.isSignal() && request.byIndex()) {
                throw fields.fault(DataRequest.SINGLE_SIGNAL_ONLY);
            }
            resources.add(found);
        }
        return new DataResponse(fromTheBeginning ? request.fromTheBeginning() : request, resources);
    }

    /** The block that refuses a request, with its fields if they can be parsed (specification, "Error block"). */
    static ByteBuffer[] errorBlock(char requestType, @Nullable StreamBlock request, String message) {
        Value.Mapping fields;
        try {
            fields = request == null
                    ? Value.Mapping.EMPTY
                    : request.parseHeader().values();
        } catch (BarkportException malformed) {
            fields = Value.Mapping.EMPTY;
        }
        return StreamBlock.encode(
                StreamBlock.ERROR,
                fields.with("type", Value.of(String.valueOf(requestType))),
                ByteBuffer.wrap(message.getBytes(UTF_8)));
    }

    boolean isDone() {
        return !inTrialPass && resourceIndex == resources.size();
    }

    /** Does the next piece of work, and returns the parts of the block that it gave; none if it gave no block. */
    ByteBuffer[] step() throws IOException {
        if (excerpt == null || excerpt.isDone()) {
            advance();
        }
        SignalExcerpt.DataBlock block = excerpt == null || excerpt.isDone() ? null : excerpt.step();
        return block == null || inTrialPass ? new ByteBuffer[0] : block.header().encode(block.content());
    }

    /** Moves on to the next signal, to the next resource, or from the trial pass to the real one. */
    private void advance() throws BarkportException {
        excerpt = null;
        if (resourceIndex == resources.size()) {
            inTrialPass = false;
            resourceIndex = 0;
            return;
        }
        Resource resource = resources.get(resourceIndex);
        if (signalIndex == resource.signals().size()) {
            resourceIndex++;
            signalIndex = 0;
            return;
        }
        ServedSignal signal = resource.signals().get(signalIndex++);
        SignalExcerpt next = new SignalExcerpt(resource.baseUri() + signal.path(), signal.segments(), request);
        if (!inTrialPass || next.castMayFail()) {
            excerpt = next;
        }
    }

    /** The reason for the close frame, which is empty unless data was left out. */
    String closeReason() {
        List<String> places = resources.stream()
                .flatMap(resource -> resource.omissions().stream())
                .filter(omission -> !omission.empty())
                .map(Omission::place)
                .distinct()
                .toList();
        if (places.isEmpty()) {
            return "";
        }
        // In printable ASCII, a character is a byte.
        String first = places.get(0).replaceAll("[^ -~]", "?");
        return StreamProtocol.LEFT_OUT + "data of " + first.substring(0, Math.min(first.length(), MAX_PLACE_LENGTH))
                + (places.size() > 1 ? " and " + (places.size() - 1) + " more" : "") + "; GET / tells what";
    }
}
