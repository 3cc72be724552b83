package dev.barkport.arf.group;

import dev.barkport.hdf5.write.Hdf5Capacity;
import dev.barkport.internal.names.UniqueNames;
import java.util.Collection;
import java.util.HexFormat;

/** Makes up names that HDF5 can hold and that no sibling has. A hint gives the real name back. */
public final class StorableNames {
    /** Made-up names are cut to this, far below what HDF5 holds, since a hint has the whole name. */
    private static final int MAX_CHARACTERS = 200;

    private final UniqueNames taken;

    public StorableNames(Collection<String> siblings) {
        taken = new UniqueNames("~", siblings);
    }

    /** The name of a member, changed only if it must be. */
    public String ofMember(String name) {
        return Hdf5Capacity.memberName(name) ? name : fresh(name);
    }

    /** A free name that resembles the given one, with {@code %XX} for what cannot be in it. */
    public String fresh(String wanted) {
        StringBuilder escaped = new StringBuilder(wanted.isEmpty() ? "_" : "");
        wanted.codePoints().limit(MAX_CHARACTERS).forEach(c -> {
            if (c == '/' || c == 0 || wanted.equals(".")) {
                escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
            } else {
                escaped.appendCodePoint(Character.getType(c) == Character.SURROGATE ? '_' : c);
            }
        });
        return taken.claim(escaped.toString());
    }
}
