package dev.barkport.bark.yaml;

import java.util.ArrayList;
import java.util.List;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.comments.CommentType;
import org.snakeyaml.engine.v2.scanner.Scanner;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.tokens.CommentToken;

/** Finds the comments of a YAML file, which parsing passes over. */
public final class YamlComments {
    private YamlComments() {}

    /** Each comment of a well-formed text, with its {@code #}. */
    public static List<String> in(String yaml) {
        List<String> comments = new ArrayList<>();
        if (yaml.contains("#")) {
            LoadSettings settings = LoadSettings.builder()
                    .setParseComments(true)
                    .setCodePointLimit(Integer.MAX_VALUE)
                    .build();
            Scanner tokens = new ScannerImpl(settings, new StreamReader(settings, yaml));
            while (tokens.hasNext()) {
                if (tokens.next() instanceof CommentToken comment
                        && comment.getCommentType() != CommentType.BLANK_LINE) {
                    comments.add("#" + comment.getValue());
                }
            }
        }
        return comments;
    }
}
