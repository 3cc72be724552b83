package dev.barkport.cli.preview;

/**
 * One row of the preview.
 *
 * @param shapes SVG elements, with any text in them escaped
 */
record PreviewLane(String caption, String detail, int height, String shapes) {
    private static final int MAX_CAPTION = 20;

    String svg(TimeAxis axis) {
        StringBuilder grid = new StringBuilder();
        axis.ticks()
                .forEach(tick -> grid.append('M')
                        .append(Math.round(axis.x(tick)))
                        .append(" 0v")
                        .append(height));
        return TimeAxis.open(height) + "<path class=\"grid\" d=\"" + grid + "\"/>" + shapes
                + text("caption", height / 2 + (detail.isEmpty() ? 4 : -2), caption)
                + text("detail", height / 2 + 10, detail) + "</svg>\n";
    }

    private static String text(String style, int y, String text) {
        String shown = text.length() > MAX_CAPTION + 4 ? text.substring(0, MAX_CAPTION) + "…" : text;
        return text.isEmpty()
                ? ""
                : "<text class=\"" + style + "\" x=\"-8\" y=\"" + y + "\">" + PreviewPage.escape(shown) + "</text>";
    }
}
