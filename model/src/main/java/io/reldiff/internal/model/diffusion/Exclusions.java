package io.reldiff.internal.model.diffusion;

import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.keys.KeyGraph;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Draws the labels of one table's rows, without replacement among siblings where the encoding says so. */
public final class Exclusions {
    private final TableEncoding encoding;
    private final KeyGraph graph;
    /** For each exclusive channel, the labels taken so far under each parent. */
    private final Map<Long, BitSet> taken = new HashMap<>();

    public Exclusions(TableEncoding encoding, KeyGraph graph) {
        this.encoding = encoding;
        this.graph = graph;
    }

    /** Returns the label on which a uniform number falls, given where a channel's logits start. It overwrites those. */
    public int draw(int row, int channel, float[] logits, int from, double uniform) {
        int size = encoding.labelSizes()[channel];
        Logits.exponentiate(logits, from, from + size);
        for (TableEncoding.Exclusive exclusive : encoding.exclusives()) {
            int parent = graph.parents(exclusive.relation())[row];
            if (exclusive.channel() == channel && parent != KeyGraph.NONE) {
                BitSet used = taken.computeIfAbsent(((long) channel << 32) | parent, family -> new BitSet());
                if (used.cardinality() < size) {
                    used.stream().forEach(label -> logits[from + label] = 0);
                }
                int label = Logits.draw(logits, from, from + size, uniform);
                used.set(label, label < exclusive.labels());
                return label;
            }
        }
        return Logits.draw(logits, from, from + size, uniform);
    }
}
