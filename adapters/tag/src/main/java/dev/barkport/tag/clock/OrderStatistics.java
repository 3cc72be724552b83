package dev.barkport.tag.clock;

/** Finds one value of the sorted order without sorting, which in a short run would take longer than reading the file. */
final class OrderStatistics {
    private OrderStatistics() {}

    /** The lower median. No value may be NaN. */
    static double median(double[] values) {
        return atRank(values, (values.length - 1) / 2);
    }

    /** The value that sorting would put at this index, by Hoare's selection. No value may be NaN. */
    static double atRank(double[] unchanged, int rank) {
        double[] values = unchanged.clone();
        int from = 0;
        int to = values.length - 1;
        while (from < to) {
            double pivot = values[rank];
            int left = from;
            int right = to;
            while (left <= right) {
                if (values[left] < pivot) {
                    left++;
                } else if (values[right] > pivot) {
                    right--;
                } else {
                    double swapped = values[left];
                    values[left++] = values[right];
                    values[right--] = swapped;
                }
            }
            if (right < rank) {
                from = left;
            }
            if (left > rank) {
                to = right;
            }
        }
        return values[rank];
    }
}
