package dev.barkport.hdf5.base;

/** The flags and link types of the link message (section IV.A.2.g). */
public final class LinkMessage {
    public static final int VERSION = 1;

    /** The bits of the flags that hold the logarithm of the width of the name's length. */
    public static final int NAME_LENGTH_WIDTH = 0x03;

    public static final int HAS_ORDER = 0x04;
    public static final int HAS_TYPE = 0x08;
    public static final int HAS_CHARSET = 0x10;

    public static final int HARD = 0;
    public static final int SOFT = 1;
    public static final int EXTERNAL = 64;

    private LinkMessage() {}
}
