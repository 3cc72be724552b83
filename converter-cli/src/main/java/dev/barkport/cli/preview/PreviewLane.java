package dev.barkport.cli.preview;

import dev.barkport.cli.output.InfoTree;
import dev.barkport.model.Sampled;

/**
 * One row of the preview. Its drawing stretches with the window, while its text keeps its size.
 *
 * @param height in pixels
 * @param content HTML, with any text in it escaped
 */
record PreviewLane(String caption, String detail, int height, String content) {
    /** Empty for the only channel of a dataset, unless it has a name. */
    static String caption(Sampled sampled, int channel) {
        String name = InfoTree.shortened(sampled.channels().get(channel).name());
        return name.isEmpty() && sampled.channels().size() > 1 ? "channel " + channel : name;
    }

    String html(TimeAxis axis) {
        StringBuilder grid = new StringBuilder();
        axis.ticks()
                .forEach(tick ->
                        grid.append('M').append(Math.round(axis.x(tick))).append(" 0v1"));
        return "<div class=\"lane\" style=\"height:" + height + "px\"><div class=\"caption\">"
                + Html.element("span", caption) + Html.element("small", InfoTree.shortened(detail))
                + "</div><div class=\"plot\">" + TimeAxis.drawing("grid", 1, grid) + content + "</div></div>\n";
    }
}
