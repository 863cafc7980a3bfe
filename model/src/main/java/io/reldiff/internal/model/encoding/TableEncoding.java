package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.rules.Guard;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one table's rows are made from the network's channels.
 *
 * @param gates one for each number channel: those of the columns, and after them the hidden summaries of the row's children
 * @param labelSizes the number of labels in each label channel
 * @param ranking the label channel that ranks the rows under each owner, or -1
 * @param moments null unless the table is tiny
 */
public record TableEncoding(
        List<ColumnEncoding> columns,
        List<Gate> gates,
        int[] labelSizes,
        List<Guard> guards,
        List<Exclusive> exclusives,
        int ranking,
        List<Quota> quotas,
        @Nullable Moments moments,
        List<Summary> summaries) {
    /**
     * A column's codec, and the channels that it reads.
     *
     * @param measure whether it is a number or a date
     */
    public record ColumnEncoding(
            Codec codec, boolean measure, List<Integer> numberChannels, List<Integer> labelChannels) {}

    /** Says that the first so many labels of a channel are drawn without replacement among the siblings under a relation. */
    public record Exclusive(int channel, int labels, int relation) {}

    /**
     * The label under which a number channel applies.
     *
     * @param channel -1 if no label decides it
     */
    public record Gate(int channel, int label) {
        public boolean admits(Latent latent, int row) {
            return channel < 0 || latent.label(row, channel) == label;
        }
    }

    public int numberChannels() {
        return gates.size();
    }

    public int channels() {
        return numberChannels() + labelSizes.length;
    }

    /** Returns where each label channel's logits start among a row's outputs, which begin with its numbers, and last their end. */
    public int[] labelStarts() {
        int[] starts = IntStream.concat(IntStream.of(numberChannels()), Arrays.stream(labelSizes))
                .toArray();
        Arrays.parallelPrefix(starts, Integer::sum);
        return starts;
    }

    public List<Summary> summariesUnder(int relation) {
        return summaries.stream()
                .filter(summary -> summary.relation() == relation)
                .toList();
    }

    public boolean measuresByNumber(int channel) {
        return columns.stream().anyMatch(column -> column.numberChannels().contains(channel));
    }

    public boolean measuresByLabel(int channel) {
        return columns.stream()
                .anyMatch(column -> column.measure() && column.labelChannels().contains(channel));
    }

    /** Returns whether a column counts the rows under each parent. */
    public boolean isNumbered() {
        return columns.stream().anyMatch(column -> column.codec() instanceof SiblingNumber);
    }

    public Latent blank(int rows) {
        return Latent.blank(rows, numberChannels(), labelSizes.length);
    }
}
