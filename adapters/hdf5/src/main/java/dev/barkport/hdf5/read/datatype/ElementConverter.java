package dev.barkport.hdf5.read.datatype;

import dev.barkport.hdf5.base.StridedBuffer;
import dev.barkport.model.ElementType;
import java.nio.ByteBuffer;
import java.util.List;

/** Converts stored elements of a fixed size to the model's form: little-endian, without gaps, and padded with NUL. */
public sealed interface ElementConverter {
    /** For types that have no form of a fixed size. */
    ElementConverter NONE = new Verbatim(0);

    void convert(StridedBuffer stored, StridedBuffer packed, int count);

    /** The stored bytes are right as they are. */
    record Verbatim(int size) implements ElementConverter {
        @Override
        public void convert(StridedBuffer stored, StridedBuffer packed, int count) {
            stored.copyTo(packed, size, count);
        }
    }

    /** Big-endian numbers of 2, 4 or 8 bytes. It also works in place. */
    record ByteSwap(int size) implements ElementConverter {
        @Override
        public void convert(StridedBuffer stored, StridedBuffer packed, int count) {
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
    record PartialInteger(int size, boolean bigEndian, int offset, int precision, ElementType type)
            implements ElementConverter {
        @Override
        public void convert(StridedBuffer stored, StridedBuffer packed, int count) {
            int unused = Long.SIZE - precision;
            for (int i = 0; i < count; i++) {
                long bits = 0;
                for (int b = 0; b < size; b++) {
                    bits = bits << 8 | (stored.bytes().get(stored.at(i) + (bigEndian ? b : size - 1 - b)) & 0xff);
                }
                // Up to the top and down again, which drops the other bits and extends the sign.
                bits <<= unused - offset;
                type.putLong(packed.bytes(), packed.at(i), type.kind() == 'i' ? bits >> unused : bits >>> unused);
            }
        }
    }

    /** Strings that are padded with spaces, or else end at a NUL which anything may follow. */
    record PaddedString(int size, boolean spaces) implements ElementConverter {
        @Override
        public void convert(StridedBuffer stored, StridedBuffer packed, int count) {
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
            if (spaces) {
                int end = start + size;
                while (end > start && text.get(end - 1) == ' ') {
                    end--;
                }
                return end;
            }
            int end = start;
            while (end < start + size && text.get(end) != 0) {
                end++;
            }
            return end;
        }
    }

    /** The fields of a compound. */
    record CompoundFields(List<StoredType.Member> fields) implements ElementConverter {
        @Override
        public void convert(StridedBuffer stored, StridedBuffer packed, int count) {
            int offset = 0;
            for (StoredType.Member field : fields) {
                field.type().converter().convert(stored.shift(field.offset()), packed.shift(offset), count);
                offset += field.type().model().orElseThrow().size();
            }
        }
    }

    /** The elements of an array. */
    record ArrayElements(StoredType element, int length) implements ElementConverter {
        @Override
        public void convert(StridedBuffer stored, StridedBuffer packed, int count) {
            int packedSize = element.model().orElseThrow().size();
            for (int i = 0; i < length; i++) {
                element.converter().convert(stored.shift(i * element.size()), packed.shift(i * packedSize), count);
            }
        }
    }
}
