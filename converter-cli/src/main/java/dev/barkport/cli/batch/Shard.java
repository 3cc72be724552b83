package dev.barkport.cli.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.barkport.cli.output.Failures;
import dev.barkport.format.BarkportException;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several parts of a batch. A recording's part follows from its target's name alone, so jobs need not talk. */
public record Shard(int index, int count) {
    public static Shard parse(String text) throws BarkportException {
        Matcher parts = Pattern.compile("([1-9]\\d{0,8})/([1-9]\\d{0,8})").matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
            throw Failures.wrongUsage(
                    "--shard", "'" + text + "' is no part of a whole", "give K/N with K from 1 to N, such as 3/16");
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    public boolean holds(String target) {
        return Math.floorMod(UUID.nameUUIDFromBytes(target.getBytes(UTF_8)).getLeastSignificantBits(), count)
                == index - 1;
    }
}
