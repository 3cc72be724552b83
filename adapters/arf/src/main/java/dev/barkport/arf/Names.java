package dev.barkport.arf;

import dev.barkport.hdf5.read.Hdf5Node;
import dev.barkport.hdf5.write.Storable;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;

/** Makes up names that HDF5 can hold and that no sibling has. A hint gives the real name back. */
final class Names {
    private static final int MAX_CHARACTERS = 200;

    private final Set<String> taken;

    Names(Collection<String> siblings) {
        taken = new HashSet<>(siblings);
    }

    /** The place of a stored object in a notice. */
    static String place(Hdf5Node node) {
        return node.path().substring(1);
    }

    /** The name of a member, changed only if it must be. */
    String ofMember(String name) {
        return Storable.memberName(name) ? name : fresh(name);
    }

    /** A free name that resembles the given one, with {@code %XX} for what cannot be in it. */
    String fresh(String wanted) {
        StringBuilder escaped = new StringBuilder(wanted.isEmpty() ? "_" : "");
        wanted.codePoints().limit(MAX_CHARACTERS).forEach(c -> {
            if (c == '/' || c == 0 || wanted.equals(".")) {
                escaped.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
            } else {
                escaped.appendCodePoint(Character.getType(c) == Character.SURROGATE ? '_' : c);
            }
        });
        String name = escaped.toString();
        for (int n = 2; !taken.add(name); n++) {
            name = escaped + "~" + n;
        }
        return name;
    }
}
