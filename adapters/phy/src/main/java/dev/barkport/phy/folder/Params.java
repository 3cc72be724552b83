package dev.barkport.phy.folder;

import dev.barkport.common.TextFiles;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import dev.barkport.model.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The assignments in {@code params.py}, which is never run.
 *
 * @param values numbers, booleans and strings as such, and anything else as the text of its expression
 */
public record Params(double hertz, Map<String, Value> values) {
    /** Real files take a few hundred bytes, or some more for each file that was sorted. */
    private static final int MAX_BYTES = 1 << 20;

    /** A value ends at a comment or with its line, but a list goes on to its bracket. */
    private static final Pattern ASSIGNMENT = Pattern.compile(
            "(?m)^[ \\t]*+(\\w++)[ \\t]*+([-+*/]*+=)[ \\t]*+(\\[[^\\[\\]]*+](?=[ \\t]*+$)|(?:'[^'\\r\\n]*+'|\"[^\"\\r\\n]*+\"|[^#\\r\\n])*+)");

    private static final Pattern STRING = Pattern.compile("([rR]?)(?:'([^']*)'|\"([^\"]*)\")");
    private static final Pattern WRAPPED_NUMBER =
            Pattern.compile("(?:float|int|(?:np|numpy)\\.\\w+)\\(([-+\\d._eE]+)\\)");

    public static Params read(Path file, Context context) throws IOException {
        String text = Files.exists(file) ? TextFiles.read(file, MAX_BYTES, context) : "";
        Map<String, Value> values = new LinkedHashMap<>();
        for (Matcher assignment = ASSIGNMENT.matcher(text); assignment.find(); ) {
            boolean isPlain = assignment.group(2).equals("=");
            values.put(
                    assignment.group(1),
                    isPlain
                            ? literal(assignment.group(3).strip())
                            : Value.of(assignment.group().strip()));
        }
        Optional<String> option = context.option("rate");
        Value rate = option.map(Params::literal).orElse(values.get("sample_rate"));
        if (rate instanceof Value.Numeric number && number.doubleValue() > 0 && Double.isFinite(number.doubleValue())) {
            return new Params(number.doubleValue(), values);
        } else if (option.isPresent()) {
            throw new BarkportException(
                    BarkportException.USAGE,
                    "-O phy.rate",
                    "'" + option.get() + "' is no number above 0",
                    "give the rate in Hz");
        }
        String problem = Files.exists(file)
                ? "it has no line such as 'sample_rate = 30000.0' with a plain number above 0, and is never run"
                : "this file is missing";
        throw new BarkportException("missing-rate", file.toString(), problem, "give the rate with -O phy.rate=HZ");
    }

    private static Value literal(String expression) {
        Matcher string = STRING.matcher(expression);
        if (string.matches()) {
            String content = Objects.requireNonNullElseGet(string.group(2), () -> string.group(3));
            return Value.of(string.group(1).isEmpty() ? content.replace("\\\\", "\\") : content);
        } else if (expression.equals("True") || expression.equals("False")) {
            return Value.of(expression.equals("True"));
        }
        Matcher wrapped = WRAPPED_NUMBER.matcher(expression);
        Value number = NumberText.parse((wrapped.matches() ? wrapped.group(1) : expression).replace("_", ""));
        return number != null ? number : Value.of(expression);
    }
}
