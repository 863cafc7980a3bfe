package io.reldiff.internal.report.fidelity;

import io.reldiff.internal.model.keys.Relation;
import io.reldiff.internal.report.data.Aggregates;
import io.reldiff.internal.report.data.Comparison;
import io.reldiff.internal.report.data.Numbers;
import io.reldiff.internal.report.data.Side;
import io.reldiff.internal.report.data.Variable;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * How like the real table a synthetic one is.
 *
 * @param weight its part in the database's score: the root of its rows, since a small table's figures are mostly chance, or 0 if it is kept
 * @param links one for each of its foreign keys
 * @param withChildren the test on its rows together with the aggregates of their children
 */
public record TableFidelity(
        int table,
        double weight,
        List<Shape> shapes,
        List<Trend> trends,
        List<Link> links,
        Detection alone,
        Detection withChildren) {
    /**
     * How well one foreign key is kept.
     *
     * @param cardinality the shape of the number of children that each parent has
     * @param trends each column of the child against each of the parent
     */
    public record Link(Relation relation, Shape cardinality, List<Trend> trends) {
        public double trend() {
            return Numbers.mean(trends.stream().mapToDouble(Trend::score));
        }
    }

    static TableFidelity of(Comparison both, int table) {
        List<Link> links = both.relations().from(table).stream()
                .map(relation -> new Link(
                        relation,
                        Shape.of(Aggregates.childCounts(both, relation)),
                        Trend.along(both, List.of(relation.index()))))
                .toList();
        List<Variable> variables = both.variables(table);
        if (variables.isEmpty() || both.rows(Side.REAL, table) == 0) {
            return new TableFidelity(table, 0, List.of(), List.of(), links, Detection.NONE, Detection.NONE);
        }
        List<Relation> children = both.relations().into(table);
        return new TableFidelity(
                table,
                both.isKept(table) ? 0 : Math.sqrt(both.rows(Side.REAL, table)),
                variables.stream().map(Shape::of).toList(),
                Trend.within(variables),
                links,
                Detection.of(variables),
                children.isEmpty() ? Detection.NONE : Detection.of(Aggregates.widen(both, table, children)));
    }

    public double shape() {
        return Numbers.mean(shapes.stream().mapToDouble(Shape::score));
    }

    public double trend() {
        return Numbers.mean(trends.stream().mapToDouble(Trend::score));
    }

    public double hop1() {
        return Numbers.mean(
                links.stream().flatMap(link -> link.trends().stream()).mapToDouble(Trend::score));
    }

    public double score() {
        return Numbers.mean(DoubleStream.of(shape(), trend(), hop1()));
    }

    /** Returns whichever of the two tests told the sides apart more often. */
    public Detection sharpest() {
        return withChildren.accuracy() > alone.accuracy() ? withChildren : alone;
    }
}
