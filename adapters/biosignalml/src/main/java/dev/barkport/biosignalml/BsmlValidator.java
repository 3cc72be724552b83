package dev.barkport.biosignalml;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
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

    private void check(Block block, boolean intact) throws IOException {
        if (!intact) {
            report(block.badChecksum());
        }
        try {
            Fields fields = block.fields();
            checkJson(block);
            switch (block.type()) {
                case Block.DATA -> checkData(fields, block);
                case Block.REQUEST -> checkRequest(fields, block);
                case Block.ERROR -> checkError(fields);
                default -> report(fields.fault("the block type '" + block.type() + "' is none of d, D and E"));
            }
        } catch (BarkportException fault) {
            report(fault);
        }
    }

    /** The reader lets comments, trailing commas and NaN pass. */
    private void checkJson(Block block) throws IOException {
        try (JsonParser parser = STRICT_JSON.createParser(block.header())) {
            parser.nextToken();
            parser.skipChildren();
        } catch (JsonProcessingException malformed) {
            report(block.fault("the header is not strictly well-formed JSON"));
        }
    }

    private void checkData(Fields fields, Block block) throws BarkportException {
        for (String name : fields.otherThan(DataHeader.NAMES)) {
            report(fields.fault("a data block cannot have the field " + name));
        }
        for (String name : List.of("uri", "start", "offset", "count", "dtype")) {
            if (!fields.has(name)) {
                report(fields.wrong(name, "given"));
            }
        }
        DataHeader.of(fields, block.length());
        checkTypeNames(fields);
    }

    private void checkRequest(Fields fields, Block block) throws BarkportException {
        if (!fields.has("duration") && !fields.has("count")) {
            report(fields.fault("a request needs 'duration' or 'count'"));
        }
        if (!fields.has("start") && !fields.has("offset")) {
            report(fields.fault("a request needs 'start' or 'offset'"));
        }
        Request.of(fields, block.length());
        checkTypeNames(fields);
    }

    /** The reader also takes numpy's other names for a type, such as {@code float32}. */
    private void checkTypeNames(Fields fields) throws BarkportException {
        for (String name : List.of("dtype", "ctype")) {
            if (fields.has(name) && !fields.text(name).matches("[<>|][biufc][0-9]+")) {
                report(fields.wrong(name, "in the form <f4"));
            }
        }
    }

    private static void checkError(Fields fields) throws BarkportException {
        if (!fields.text("type").matches("[a-zA-Z]")) {
            throw fields.wrong("type", "the letter of a block type");
        }
    }

    private void report(BarkportException fault) {
        context.violation(fault.code(), fault.place(), fault.problem());
    }
}
