package dev.barkport.tag;

import dev.barkport.model.Dataset;

/** A dataset as the reader makes it of the buffers alone, and as it must be once its hint is applied. */
record Outcome(Dataset asRead, Dataset meant) {}
