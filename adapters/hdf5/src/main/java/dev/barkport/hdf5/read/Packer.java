package dev.barkport.hdf5.read;

import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import java.util.List;

/** Converts stored elements of a fixed size to the model's form: little-endian, without gaps, and padded with NUL. */
sealed interface Packer {
    /** For types that have no form of a fixed size. */
    Packer NONE = new Copy(0);

    void pack(Strided stored, Strided packed, int count);

    /** The stored bytes are right as they are. */
    record Copy(int size) implements Packer {
        @Override
        public void pack(Strided stored, Strided packed, int count) {
            stored.copyTo(packed, size, count);
        }
    }

    /** Big-endian numbers of 2, 4 or 8 bytes. It also works in place. */
    record Swap(int size) implements Packer {
        @Override
        public void pack(Strided stored, Strided packed, int count) {
            ByteBuffer from = stored.bytes();
            ByteBuffer to = packed.bytes();
            if (size == Short.BYTES) {
                for (int i = 0; i < count; i++) {
                    to.putShort(packed.at(i), Short.reverseBytes(from.getShort(stored.at(i))));
                }
            } else if (size == Integer.BYTES) {
                for (int i = 0; i < count; i++) {
                    to.putInt(packed.at(i), Integer.reverseBytes(from.getInt(stored.at(i))));
                }
            } else {
                for (int i = 0; i < count; i++) {
                    to.putLong(packed.at(i), Long.reverseBytes(from.getLong(stored.at(i))));
                }
            }
        }
    }

    /** Integers of an odd size, or that use only some of their bits. */
    record Bits(int size, boolean bigEndian, int offset, int precision, ElementType type) implements Packer {
        @Override
        public void pack(Strided stored, Strided packed, int count) {
            int unused = Long.SIZE - precision;
            for (int i = 0; i < count; i++) {
                long bits = 0;
                for (int b = 0; b < size; b++) {
                    bits = bits << 8 | (stored.bytes().get(stored.at(i) + (bigEndian ? b : size - 1 - b)) & 0xff);
                }
                bits <<= unused - offset;
                type.putLong(packed.bytes(), packed.at(i), type.kind() == 'i' ? bits >> unused : bits >>> unused);
            }
        }
    }

    /** Strings that are padded with spaces, or else end at a NUL which anything may follow. */
    record Unpad(int size, boolean spaces) implements Packer {
        @Override
        public void pack(Strided stored, Strided packed, int count) {
            stored.copyTo(packed, size, count);
            ByteBuffer text = packed.bytes();
            for (int i = 0; i < count; i++) {
                int start = packed.at(i);
                for (int at = end(text, start); at < start + size; at++) {
                    text.put(at, (byte) 0);
                }
            }
        }

        private int end(ByteBuffer text, int start) {
            int end = spaces ? start + size : start;
            while (spaces && end > start && text.get(end - 1) == ' ') {
                end--;
            }
            while (!spaces && end < start + size && text.get(end) != 0) {
                end++;
            }
            return end;
        }
    }

    /** The fields of a compound. */
    record Fields(List<Hdf5Type.Part> fields) implements Packer {
        @Override
        public void pack(Strided stored, Strided packed, int count) {
            int offset = 0;
            for (Hdf5Type.Part field : fields) {
                field.type().packer().pack(stored.shift(field.offset()), packed.shift(offset), count);
                offset += field.type().model().orElseThrow().size();
            }
        }
    }

    /** The elements of an array. */
    record Repeat(Hdf5Type element, int length) implements Packer {
        @Override
        public void pack(Strided stored, Strided packed, int count) {
            int packedSize = element.model().orElseThrow().size();
            for (int i = 0; i < length; i++) {
                element.packer().pack(stored.shift(i * element.size()), packed.shift(i * packedSize), count);
            }
        }
    }
}
