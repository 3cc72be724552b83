package dev.barkport.bark.tree;

import dev.barkport.common.FileNames;
import dev.barkport.model.Node;

/**
 * What a member of a folder is called on reading.
 *
 * @param file the name of its file or folder
 * @param crowded whether another file there has that name but for case
 */
public record MemberName(String name, String file, boolean crowded) {
    /** The name of the file or folder if a writer would not arrive at it by itself, and else empty. */
    public String unusualFile(Node member) {
        String extension = FileNameChoice.extension(member);
        String[] reserved = FileNameChoice.reservedNames().toArray(String[]::new);
        // Brackets that stand unescaped are not worth restoring, so a name that has them counts as usual.
        boolean usual = file.equals(FileNames.globSafe(reserved).claim(name, extension) + extension)
                || file.equals(new FileNames(reserved).claim(name, extension) + extension);
        return usual && !crowded ? "" : file;
    }

    /** The member under the name of its file, extension and all. */
    public MemberName inFull() {
        return new MemberName(file, file, crowded);
    }
}
