package dev.barkport.internal.names;

import dev.barkport.model.Node;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Names the whole that numbered parts make up. */
public final class NameStems {
    private NameStems() {}

    /** {@code pcm} for {@code pcm_000} and {@code pcm_001}; empty if the names differ in more than a final number. */
    public static Optional<String> shared(List<? extends Node> parts) {
        Set<String> stems = parts.stream()
                .map(part -> part.name().replaceFirst("[-_. ]?\\d+$", ""))
                .collect(Collectors.toSet());
        return stems.size() == 1 && !stems.contains("") ? stems.stream().findFirst() : Optional.empty();
    }
}
