package dev.barkport.cli.preview;

import java.math.BigDecimal;

/** Pieces of HTML. All text from a recording passes through here. */
final class Html {
    private Html() {}

    /** Safe both between tags and in an attribute in double quotes. */
    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    /** A CSS length with two decimals, which is a tenth of a pixel on the widest page. */
    static String percent(double fraction) {
        return BigDecimal.valueOf(Math.round(fraction * 10_000), 2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
