package dev.barkport.biosignalml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.barkport.biosignalml.block.BlockFile;
import dev.barkport.biosignalml.block.DataHeader;
import dev.barkport.biosignalml.block.DataRequest;
import dev.barkport.biosignalml.block.HeaderFields;
import dev.barkport.biosignalml.block.StreamBlock;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Checks every block of a file. It goes on past any fault but one in the framing, after which nothing is certain. */
final class BsmlValidator {
    private static final JsonFactory STRICT_JSON = new JsonFactory();

    private final Context context;

    private BsmlValidator(Context context) {
        this.context = context;
    }

    static void validate(Path path, Context context) throws IOException {
        try (BlockFile file = BlockFile.open(path)) {
            file.scan(context, new BsmlValidator(context)::check);
        }
    }

    private void check(StreamBlock block, boolean intact) throws IOException {
        if (!intact) {
            report(block.badChecksum());
        }
        try {
            HeaderFields fields = block.parseHeader();
            checkStrictJson(fields, block);
            switch (block.type()) {
                case StreamBlock.DATA -> checkData(fields, block);
                case StreamBlock.REQUEST -> checkRequest(fields, block);
                case StreamBlock.ERROR -> checkError(fields);
                default -> report(fields.fault("the block type '" + block.type() + "' is none of d, D and E"));
            }
        } catch (BarkportException fault) {
            report(fault);
        }
    }

    /** The reader lets comments, trailing commas and NaN pass. */
    private void checkStrictJson(HeaderFields fields, StreamBlock block) throws IOException {
        try (JsonParser parser = STRICT_JSON.createParser(block.header())) {
            parser.nextToken();
            parser.skipChildren();
        } catch (JsonProcessingException malformed) {
            report(fields.fault("the header is not strictly well-formed JSON"));
        }
    }

    /** Specification, "Data block". */
    private void checkData(HeaderFields fields, StreamBlock block) throws BarkportException {
        for (String name : fields.unknownNames(DataHeader.FIELD_NAMES)) {
            report(fields.fault("a data block cannot have the field " + name));
        }
        for (String name : List.of("uri", "start", "offset", "count", "dtype")) {
            if (!fields.has(name)) {
                report(fields.badField(name, "given"));
            }
        }
        // Parsing throws at the first fault that the reader would stop at.
        DataHeader.of(fields, block.contentLength());
        checkTypeNames(fields);
    }

    /** Specification, "Data request". The server takes a request with no bounds, which breaks these rules. */
    private void checkRequest(HeaderFields fields, StreamBlock block) throws BarkportException {
        if (!fields.has("duration") && !fields.has("count")) {
            report(fields.fault("a request needs 'duration' or 'count'"));
        }
        if (!fields.has("start") && !fields.has("offset")) {
            report(fields.fault(DataRequest.NEEDS_BEGINNING));
        }
        DataRequest.of(fields, block.contentLength());
        checkTypeNames(fields);
    }

    /** The reader also takes numpy's other names for a type, such as {@code float32}. */
    private void checkTypeNames(HeaderFields fields) throws BarkportException {
        for (String name : List.of("dtype", "ctype")) {
            if (fields.has(name) && !fields.text(name).matches("[<>|][biufc][0-9]+")) {
                report(fields.badField(name, "in the form <f4"));
            }
        }
    }

    /** Specification, "Error block". */
    private static void checkError(HeaderFields fields) throws BarkportException {
        if (!fields.text("type").matches("[a-zA-Z]")) {
            throw fields.badField("type", "the letter of a block type");
        }
    }

    private void report(BarkportException fault) {
        context.violation(fault.code(), fault.place(), fault.problem());
    }
}
