package dev.barkport.tag.write;

import dev.barkport.model.Dataset;

/**
 * The two sides of a dataset's hint.
 *
 * @param asRead what the reader makes of the buffers alone
 * @param meant what it must be once the hint is applied
 */
public record DatasetReadBack(Dataset asRead, Dataset meant) {}
