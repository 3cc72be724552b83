package dev.barkport.nwb.restore;

/** An object is not as the hint expects it. The message is a clause for a notice, such as "it is gone". */
final class ChangedObject extends Exception {
    private static final long serialVersionUID = 1L;

    ChangedObject(String reason) {
        super(reason);
    }

    static void unless(boolean fits, String reason) throws ChangedObject {
        if (!fits) {
            throw new ChangedObject(reason);
        }
    }
}
