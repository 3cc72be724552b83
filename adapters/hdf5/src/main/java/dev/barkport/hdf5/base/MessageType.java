package dev.barkport.hdf5.base;

/** The types of object header messages, each with its subsection of IV.A.2. */
public final class MessageType {
    public static final int NIL = 0x00; // a
    public static final int DATASPACE = 0x01; // b
    public static final int LINK_INFO = 0x02; // c
    public static final int DATATYPE = 0x03; // d
    public static final int OLD_FILL_VALUE = 0x04; // e
    public static final int FILL_VALUE = 0x05; // f
    public static final int LINK = 0x06; // g
    public static final int EXTERNAL_FILES = 0x07; // h
    public static final int LAYOUT = 0x08; // i
    public static final int GROUP_INFO = 0x0a; // k
    public static final int FILTERS = 0x0b; // l
    public static final int ATTRIBUTE = 0x0c; // m
    public static final int COMMENT = 0x0d; // n
    public static final int SHARED_TABLE = 0x0f; // p
    public static final int CONTINUATION = 0x10; // q
    public static final int SYMBOL_TABLE = 0x11; // r
    public static final int ATTRIBUTE_INFO = 0x15; // v

    private MessageType() {}
}
