package dev.barkport.bark;

import dev.barkport.bark.keys.UnitsComment;
import dev.barkport.bark.spec.BarkLimits;
import dev.barkport.bark.spec.MetadataFileKind;
import dev.barkport.bark.tree.FolderListing;
import dev.barkport.bark.tree.TreeStructure;
import dev.barkport.bark.yaml.YamlComments;
import dev.barkport.common.TextFiles;
import dev.barkport.format.BarkportException;
import dev.barkport.format.Context;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Checks a tree that is to be written anew with additions. */
final class BarkAppending {
    private BarkAppending() {}

    /** Returns the tree's version as an option, and reports the users' comments, which no reader keeps. */
    static Map<String, String> options(Path target, Context context) throws IOException {
        FolderListing folder = FolderListing.ofSource(target);
        if (TreeStructure.roleOfSource(folder, target) != TreeStructure.Role.ROOT) {
            throw new BarkportException(
                    "cannot-append",
                    target.toString(),
                    "this is one entry, and not the root of a Bark tree",
                    "name the folder that holds the entries");
        }
        for (Path file : TreeStructure.files(target)) {
            String name = FolderListing.name(file);
            if (MetadataFileKind.named(name)
                    .or(() -> MetadataFileKind.ending(name))
                    .isPresent()) {
                YamlComments.in(TextFiles.read(file, BarkLimits.METADATA_BYTES, context)).stream()
                        .filter(comment -> !UnitsComment.isOne(comment))
                        .findFirst()
                        .ifPresent(comment -> context.loss(
                                "comment-dropped",
                                file.toString(),
                                "appending writes this file anew, without comments such as '" + comment
                                        + "'; make them attributes first"));
            }
        }
        return Map.of("version", TreeStructure.version(folder) == MetadataFileKind.V0_2 ? "0.2" : "0.1");
    }
}
