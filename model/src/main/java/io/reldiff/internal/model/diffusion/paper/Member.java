package io.reldiff.internal.model.diffusion.paper;

import io.reldiff.internal.model.diffusion.Blueprint;
import io.reldiff.internal.model.diffusion.Layout;
import io.reldiff.internal.model.diffusion.Logits;
import io.reldiff.internal.model.encoding.Latent;
import io.reldiff.internal.model.encoding.TableEncoding;
import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.model.schema.Magnitudes;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** One table's layers in the paper's network. For each row its outputs are one for each number, and the logits of each label. */
final class Member {
    static final int WIDTH = 128;
    static final int GRAPH_LAYERS = 2;
    static final int MLP_LAYERS = 5;

    private static final int MLP_WIDTH = 512;
    private static final double RELU_GAIN = Math.sqrt(2);

    final int table;
    final TableEncoding encoding;
    final int numbers;
    final int labels;
    final int[] labelStarts;
    final int outputs;
    /** The relation under which the rows form a series, which positional encodings keep in order; or -1. */
    final int series;
    /** The relations to dimension tables. */
    final List<Relation> dimensions;

    final Layout layout = new Layout();

    Member(Blueprint blueprint, int table, List<Relation> joints) {
        this.table = table;
        encoding = blueprint.encodings().get(table);
        numbers = encoding.numberChannels();
        labels = encoding.labelSizes().length;
        labelStarts = encoding.labelStarts();
        outputs = labelStarts[labels];
        boolean dated = blueprint.relations().schema().table(table).columns().stream()
                .anyMatch(column -> Magnitudes.isMoment(column.type().kind()));
        series = dated || encoding.isNumbered() ? blueprint.staging().owners()[table] : -1;
        dimensions = blueprint.relations().from(table).stream()
                .filter(relation -> blueprint.isLookup(relation.parent()))
                .toList();

        layout.linear("time.in", WIDTH, WIDTH, RELU_GAIN);
        layout.linear("time.out", WIDTH, WIDTH, 0.5);
        dimensions.forEach(relation ->
                layout.matrix("dimension" + relation.index(), blueprint.rows(relation.parent()), WIDTH, 0.5));
        for (int layer = 0; layer < GRAPH_LAYERS; layer++) {
            layOutGraphLayer("graph" + layer, joints);
        }
        if (outputs > 0) {
            layOutEncoder();
            layOutDecoder();
        }
    }

    private void layOutGraphLayer(String name, List<Relation> joints) {
        layout.linear(name + ".self", WIDTH, WIDTH, 1);
        Stream.concat(joints.stream(), dimensions.stream()).forEach(relation -> {
            if (relation.parent() == table) {
                layout.linear(name + ".up" + relation.index(), WIDTH, WIDTH, 0.5);
            }
            if (relation.child() == table) {
                layout.linear(name + ".down" + relation.index(), WIDTH, WIDTH, 0.5);
            }
        });
        layout.norm(name, WIDTH, 1);
    }

    private void layOutEncoder() {
        if (numbers > 0) {
            layout.matrix("tokens.numbers", numbers, Transformer.TOKEN, 1);
        }
        if (labels > 0) {
            layout.matrix("tokens.labels", vocabulary(), Transformer.TOKEN, 1);
        }
        layout.matrix("tokens.bias", encoding.channels(), Transformer.TOKEN, 0.5);
        Transformer.layOut(layout, "encoder");
        layout.linear("project", WIDTH, encoding.channels() * Transformer.TOKEN, 1);
    }

    private void layOutDecoder() {
        layout.linear("mlp.time", MLP_WIDTH, WIDTH, 0.5);
        for (int layer = 0; layer < MLP_LAYERS; layer++) {
            layout.linear(
                    "mlp" + layer,
                    layer == MLP_LAYERS - 1 ? encoding.channels() * Transformer.TOKEN : MLP_WIDTH,
                    layer == 0 ? WIDTH : MLP_WIDTH,
                    RELU_GAIN);
        }
        Transformer.layOut(layout, "decoder");
        for (int channel = 0; channel < encoding.channels(); channel++) {
            layout.matrix(
                    "head" + channel,
                    Transformer.TOKEN,
                    channel < numbers ? 1 : encoding.labelSizes()[channel - numbers],
                    0.1);
        }
        layout.matrix("head.bias", 1, outputs, 0);
    }

    /** Returns the number of label tokens: each label, and each channel's mask. */
    int vocabulary() {
        return outputs - numbers + labels;
    }

    int token(int channel, int label) {
        return label == Latent.MASKED ? outputs - numbers + channel : labelStarts[channel] - numbers + label;
    }

    float[] initialWeights(Latent real, SplittableRandom random) {
        float[] values = layout.start(random);
        Logits.writeFrequencies(encoding, real, values, values.length - outputs);
        return values;
    }
}
