package dev.barkport.bark.csv;

import dev.barkport.bark.cell.CellTraits;
import dev.barkport.bark.spec.BarkColumns;
import dev.barkport.model.DataType;
import dev.barkport.model.ElementType;
import dev.barkport.model.Timebase;

/** Finds the type of a column that has no hint: as pandas does, except that no label is altered and no integer rounded. */
final class TypeInference {
    private TypeInference() {}

    /** Whether a column is known to hold numbers, so that doubtful cells count as numbers too. */
    static boolean isQuantity(String name, String units) {
        return !units.isEmpty() || BarkColumns.isTime(name);
    }

    /** The type for a column whose cells together have these {@link CellTraits}. */
    static DataType infer(int traits, String name, String units, boolean decimalComma) {
        boolean quantity = isQuantity(name, units);
        boolean label = name.equals(BarkColumns.LABEL);
        if (traits == CellTraits.BOOLEAN || (traits == (CellTraits.BOOLEAN | CellTraits.UNUSUAL_SPELLING) && !label)) {
            return ElementType.BOOL;
        } else if (CellTraits.hasAny(traits, CellTraits.TEXT | CellTraits.BOOLEAN)
                || (!quantity && looksLikeCodes(traits, decimalComma))) {
            return DataType.Text.VARIABLE;
        } else if (CellTraits.hasAny(traits, CellTraits.INTEGER)
                && !CellTraits.hasAny(
                        traits,
                        CellTraits.EMPTY | CellTraits.REALS | CellTraits.NOT_FINITE | CellTraits.MISSING_WORD)) {
            return integerType(traits);
        } else if (traits == 0 && units.equals(Timebase.SAMPLES)) {
            // The table has no rows.
            return ElementType.INT64;
        }
        // Among integers, a word such as NA is as likely a label as a gap.
        boolean numbers = !label
                && CellTraits.hasAny(
                        traits,
                        CellTraits.hasAny(traits, CellTraits.MISSING_WORD) ? CellTraits.REALS : CellTraits.NUMBERS);
        return (quantity || numbers) && !CellTraits.hasAny(traits, CellTraits.BEYOND_DOUBLE)
                ? ElementType.FLOAT64
                : DataType.Text.VARIABLE;
    }

    /** Whether reading the cells as numbers would lose a spelling that may matter: 007, +5 or 1,2. */
    private static boolean looksLikeCodes(int traits, boolean decimalComma) {
        return CellTraits.hasAny(traits, CellTraits.ZERO_PADDED)
                || (CellTraits.hasAny(traits, CellTraits.UNUSUAL_SPELLING)
                        && !CellTraits.hasAny(traits, CellTraits.REALS))
                || (CellTraits.hasAny(traits, CellTraits.ANY_COMMA) && !decimalComma);
    }

    private static DataType integerType(int traits) {
        if (!CellTraits.hasAny(traits, CellTraits.ONLY_UINT64)) {
            return ElementType.INT64;
        }
        return CellTraits.hasAny(traits, CellTraits.NEGATIVE) ? DataType.Text.VARIABLE : ElementType.UINT64;
    }
}
