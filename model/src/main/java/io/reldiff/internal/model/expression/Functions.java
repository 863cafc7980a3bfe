package io.reldiff.internal.model.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The functions that we know, by name and number of arguments. */
final class Functions {
    private record Known(int least, int most, Scope.Strict body) {}

    private static final Functions ALL = new Functions();

    private final Map<String, Known> byName = new HashMap<>();

    private Functions() {
        TextFunctions.addTo(this);
        NumberFunctions.addTo(this);
        TimeFunctions.addTo(this);
        ArrayFunctions.addTo(this);
        JsonFunctions.addTo(this);
    }

    /** Adds a function under each of some names, which spaces separate. */
    void add(String names, int least, int most, Scope.Strict body) {
        Values.split(names, " ").forEach(name -> byName.put(name, new Known(least, most, body)));
    }

    static Term call(Scope scope, String name, List<Term> arguments) {
        Known known = ALL.byName.get(name);
        if (known == null) {
            return NullFunctions.call(scope, name, arguments);
        } else if (arguments.size() < known.least() || arguments.size() > known.most()) {
            throw new NotUnderstoodException(name);
        }
        TimeFunctions.checkConstants(scope.dialect(), name, arguments);
        return scope.strict(arguments, known.body());
    }
}
