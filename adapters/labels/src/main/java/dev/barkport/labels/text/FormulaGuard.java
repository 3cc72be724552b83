package dev.barkport.labels.text;

/** Keeps a spreadsheet from running text, with a leading apostrophe that reading removes. Bark's tables use the same rule. */
public final class FormulaGuard {
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private FormulaGuard() {}

    public static String add(String text) {
        return isFormula(text) ? "'" + text : text;
    }

    public static String remove(String text) {
        return text.startsWith("'") && isFormula(text) ? text.substring(1) : text;
    }

    /** Looks past any apostrophes, so that text which has its own comes back with them. */
    private static boolean isFormula(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) == '\'') {
            first++;
        }
        return text.length() - first > 1
                && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0
                && !Decimals.isNumber(text.substring(first));
    }
}
