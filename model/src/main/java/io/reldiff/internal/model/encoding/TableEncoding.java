package io.reldiff.internal.model.encoding;

import io.reldiff.internal.model.rules.Guard;
import java.util.List;

/**
 * How one table's rows are made from the network's channels.
 *
 * @param gates one for each number channel: those of the columns, and after them the hidden summaries of the row's children
 * @param labelSizes the number of labels in each label channel
 */
public record TableEncoding(
        List<ColumnEncoding> columns,
        List<Gate> gates,
        int[] labelSizes,
        List<Guard> guards,
        List<Exclusive> exclusives) {
    /** A column's codec, and the channels that it reads. */
    public record ColumnEncoding(Codec codec, List<Integer> numberChannels, List<Integer> labelChannels) {}

    /** Says that the first so many labels of a channel are drawn without replacement among the siblings under a relation. */
    public record Exclusive(int channel, int labels, int relation) {}

    /**
     * The label under which a number channel applies.
     *
     * @param channel -1 if no label decides it
     */
    public record Gate(int channel, int label) {
        static final Gate OPEN = new Gate(-1, 0);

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

    public Latent blank(int rows) {
        return Latent.blank(rows, numberChannels(), labelSizes.length);
    }
}
