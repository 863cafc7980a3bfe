package io.reldiff.internal.model.diffusion;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import io.reldiff.internal.model.keys.Grouping;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A heterogeneous GraphSAGE network, bound to one batch.
 *
 * <p>Each table has its own weights: a linear layer and summed embeddings over a row's surroundings and its noisy channels,
 * four residual MLPs, and a linear head that gives each number's velocity and each label's logits. After each of the first
 * two MLPs, every parent receives the mean of its children, from the leaves up, and then every child receives its parent,
 * from the roots down, so one round crosses a whole hierarchy.
 *
 * <p>It departs from the paper in having no column tokens or transformers, which cost a CPU far more than they give.
 */
final class Denoiser {
    private final StageShape shape;
    private final Batch batch;
    private final List<Map<String, NDArray>> weights = new ArrayList<>();
    private final Map<Integer, NDArray> surroundings = new HashMap<>();
    private final Map<Integer, NDArray> means = new TreeMap<>();
    private final Map<Integer, NDArray> gathers = new HashMap<>();

    /** Takes one flat tensor of weights for each member. The arena must outlive every prediction. */
    Denoiser(StageShape shape, List<NDArray> flat, Batch batch, NDManager arena) {
        this.shape = shape;
        this.batch = batch;
        for (int member = 0; member < flat.size(); member++) {
            weights.add(split(shape.members.get(member), flat.get(member)));
            int rows = batch.size(member);
            if (rows > 0) {
                Surroundings layout = shape.members.get(member).surroundings();
                NDArray numbers = linear(
                        Tensors.upload(arena, batch.dense().get(member), rows, layout.numbers()), member, "fixed");
                surroundings.put(
                        member,
                        numbers.add(Tensors.tokenSums(arena, batch.tokens().get(member), rows, layout.vocabulary())
                                .matMul(weight(member, "fixed.tokens"))));
            }
        }
        for (int joint = 0; joint < shape.joints.size(); joint++) {
            link(joint, arena);
        }
    }

    private static Map<String, NDArray> split(StageShape.Member member, NDArray flat) {
        long[] ends =
                member.weights().stream().mapToLong(StageShape.Weight::size).toArray();
        Arrays.parallelPrefix(ends, Long::sum);
        NDList pieces = flat.split(Arrays.copyOf(ends, ends.length - 1));
        Map<String, NDArray> named = new HashMap<>();
        for (int piece = 0; piece < ends.length; piece++) {
            StageShape.Weight weight = member.weights().get(piece);
            named.put(
                    weight.name(),
                    weight.columns() == 0
                            ? pieces.get(piece)
                            : pieces.get(piece).reshape(weight.rows(), weight.columns()));
        }
        return named;
    }

    private void link(int joint, NDManager arena) {
        int[] links = batch.links().get(joint);
        int parents = batch.size(shape.joints.get(joint).parent());
        Grouping families = Grouping.of(links, parents);
        LongArrayList children = LongArrayList.toList(IntStream.range(0, links.length)
                .filter(child -> links[child] >= 0)
                .asLongStream());
        if (children.isEmpty()) {
            return;
        }
        LongArrayList theirParents = LongArrayList.toList(children.longStream().map(child -> links[(int) child]));
        float[] shares = new float[children.size()];
        float[] ones = new float[children.size()];
        for (int edge = 0; edge < shares.length; edge++) {
            shares[edge] = 1f / families.size((int) theirParents.getLong(edge));
            ones[edge] = 1;
        }
        means.put(joint, Tensors.sparse(arena, theirParents, children, shares, parents, links.length));
        gathers.put(joint, Tensors.sparse(arena, children, theirParents, ones, links.length, parents));
    }

    /** Returns the outputs of each member that has rows and channels, by position. They belong to the scratch arena. */
    Map<Integer, NDArray> predict(List<NoisyRows> noisy, NDManager scratch) {
        Map<Integer, NDArray> hidden = new TreeMap<>();
        surroundings.forEach((member, fixed) ->
                hidden.put(member, embed(member, noisy.get(member), scratch).addi(fixed)));
        for (int block = 0; block < StageShape.BLOCKS; block++) {
            if (block == StageShape.ROUNDS) {
                hidden.keySet().removeIf(member -> shape.members.get(member).outputs() == 0);
            }
            String name = "block" + block;
            hidden.replaceAll((member, state) -> linear(
                            Tensors.gelu(linear(normalise(state, member, name), member, name + ".in")),
                            member,
                            name + ".out")
                    .addi(state));
            if (block < StageShape.ROUNDS) {
                passMessages(hidden, block, scratch);
            }
        }
        hidden.replaceAll((member, state) -> linear(normalise(state, member, "head"), member, "head"));
        return hidden;
    }

    private NDArray embed(int position, NoisyRows noisy, NDManager scratch) {
        StageShape.Member member = shape.members.get(position);
        int rows = batch.size(position);
        NDArray state = linear(
                Tensors.upload(scratch, noisy.features(member), rows, member.noisyFeatures()), position, "noisy");
        if (member.labels() == 0) {
            return state;
        }
        return state.addi(Tensors.tokenSums(scratch, noisy.tokens(member), rows, member.outputs() - member.numbers())
                .matMul(weight(position, "noisy.tokens")));
    }

    private void passMessages(Map<Integer, NDArray> hidden, int round, NDManager scratch) {
        List<Integer> linked = List.copyOf(means.keySet());
        for (int step = linked.size() - 1; step >= 0; step--) {
            int index = linked.get(step);
            StageShape.Joint joint = shape.joints.get(index);
            NDArray mean = multiply(means.get(index), hidden.get(joint.child()), scratch);
            hidden.put(
                    joint.parent(),
                    message(mean, joint.parent(), "up" + round + "." + index).addi(hidden.get(joint.parent())));
        }
        for (int index : linked) {
            StageShape.Joint joint = shape.joints.get(index);
            // A parent is projected once, before it is repeated for each of its children.
            NDArray message =
                    message(requireNonNull(hidden.get(joint.parent())), joint.child(), "down" + round + "." + index);
            hidden.put(
                    joint.child(),
                    multiply(gathers.get(index), message, scratch).addi(hidden.get(joint.child())));
        }
    }

    private NDArray message(NDArray state, int receiver, String name) {
        return linear(normalise(state, receiver, name), receiver, name);
    }

    private static NDArray multiply(@Nullable NDArray sparse, @Nullable NDArray dense, NDManager scratch) {
        NDArray product = requireNonNull(sparse).matMul(requireNonNull(dense));
        product.attach(scratch);
        return product;
    }

    private NDArray weight(int member, String name) {
        return requireNonNull(weights.get(member).get(name), name);
    }

    private NDArray linear(NDArray input, int member, String name) {
        return Tensors.linear(input, weight(member, name + ".weight"), weight(member, name + ".bias"));
    }

    private NDArray normalise(NDArray input, int member, String name) {
        return Tensors.normalise(input, shape.width, weight(member, name + ".gain"), weight(member, name + ".shift"));
    }
}
