package io.reldiff.internal.model.artifact;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * How a class is made from JSON: a record from its components, an enum from a name or {@link JsonProperty}, an interface from one
 * of its {@link JsonSubTypes}, and anything else by a {@link JsonCreator} of one argument.
 */
final class StoredType {
    private static final Map<Class<?>, StoredType> KNOWN = new ConcurrentHashMap<>();

    private final Class<?> type;
    private final Map<String, Class<?>> cases = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final List<Type> types = new ArrayList<>();
    private final @Nullable Constructor<?> canonical;

    private StoredType(Class<?> type) throws ReflectiveOperationException {
        this.type = type;
        collectCases(type);
        if (type.isRecord()) {
            List<Class<?>> erased = new ArrayList<>();
            for (RecordComponent component : type.getRecordComponents()) {
                names.add(component.getName());
                types.add(component.getGenericType());
                erased.add(component.getType());
            }
            canonical = type.getDeclaredConstructor(erased.toArray(new Class<?>[0]));
            canonical.setAccessible(true);
        } else {
            canonical = null;
        }
    }

    static StoredType of(Class<?> type) throws ReflectiveOperationException {
        StoredType known = KNOWN.get(type);
        if (known == null) {
            known = new StoredType(type);
            KNOWN.put(type, known);
        }
        return known;
    }

    private void collectCases(Class<?> above) {
        JsonSubTypes listed = above.isInterface() ? above.getAnnotation(JsonSubTypes.class) : null;
        for (JsonSubTypes.Type each : listed == null ? new JsonSubTypes.Type[0] : listed.value()) {
            if (type.isAssignableFrom(each.value())) {
                cases.put(each.name(), each.value());
            }
        }
        for (Class<?> higher : above.getInterfaces()) {
            collectCases(higher);
        }
    }

    boolean hasCases() {
        return !cases.isEmpty();
    }

    StoredType caseNamed(String name) throws ReflectiveOperationException {
        Class<?> found = cases.get(name);
        if (found == null) {
            throw new ClassNotFoundException(type.getSimpleName() + " has no such case");
        }
        return of(found);
    }

    int components() {
        return names.size();
    }

    /** Returns a component's position, or -1. */
    int positionOf(String name) {
        return names.indexOf(name);
    }

    Type componentType(int position) {
        return types.get(position);
    }

    Object create(@Nullable Object[] components) throws ReflectiveOperationException {
        if (canonical == null) {
            throw new InstantiationException(type.getSimpleName() + " is not a record");
        }
        return canonical.newInstance(components);
    }

    Object constant(String name) throws ReflectiveOperationException {
        for (Field field : type.getFields()) {
            JsonProperty renamed = field.getAnnotation(JsonProperty.class);
            if (field.isEnumConstant() && name.equals(renamed == null ? field.getName() : renamed.value())) {
                field.setAccessible(true);
                return field.get(null);
            }
        }
        throw new NoSuchFieldException(type.getSimpleName() + " has no such constant");
    }

    /** Returns the type of the one value that this type is written as. */
    Type delegate() throws ReflectiveOperationException {
        return creator().getGenericParameterTypes()[0];
    }

    Object from(@Nullable Object delegate) throws ReflectiveOperationException {
        Executable creator = creator();
        creator.setAccessible(true);
        return creator instanceof Method factory
                ? factory.invoke(null, delegate)
                : ((Constructor<?>) creator).newInstance(delegate);
    }

    private Executable creator() throws ReflectiveOperationException {
        List<Executable> candidates = new ArrayList<>(List.of(type.getDeclaredConstructors()));
        candidates.addAll(List.of(type.getDeclaredMethods()));
        for (Executable candidate : candidates) {
            if (candidate.isAnnotationPresent(JsonCreator.class)) {
                return candidate;
            }
        }
        throw new NoSuchMethodException(type.getSimpleName() + " is written as an object");
    }
}
