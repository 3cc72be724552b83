package dev.barkport.nwb.read;

import dev.barkport.model.Dataset;
import java.util.List;
import java.util.Set;

/**
 * What a series or a table becomes.
 *
 * @param members the members of its group that the datasets stand for; the others are mapped like those of any group
 * @param described the datasets that take the group's attributes, beside their own
 * @param further datasets that follow them, and are complete as they are
 */
record ObjectMapping(Set<String> members, List<? extends Dataset> described, List<? extends Dataset> further) {}
