package io.reldiff.internal.sandbox.junit;

import io.reldiff.internal.model.source.PlainDataSource;
import io.reldiff.internal.sandbox.session.Sandbox;
import io.reldiff.sandbox.RelDiffSandbox;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;

/**
 * Does what {@link RelDiffSandbox} says. A sandbox is reset when a test's store closes, which is after every other extension has
 * finished with the test; a reset before a test could fall after another extension had begun its transaction.
 */
public final class SandboxExtension implements BeforeAllCallback, BeforeEachCallback, ParameterResolver {
    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(SandboxExtension.class);

    /** The annotation that rules a test, and the class that bears it. */
    private record Rule(RelDiffSandbox annotation, ExtensionContext bearer) {
        boolean resetsShared() {
            return annotation.value().isEmpty();
        }
    }

    /** What the store runs as it closes. JUnit before 5.13 knows only the first of the two interfaces. */
    @SuppressWarnings("deprecation")
    private record Ending(Runnable action) implements ExtensionContext.Store.CloseableResource, AutoCloseable {
        @Override
        public void close() {
            action.run();
        }
    }

    /** It is called by JUnit. */
    public SandboxExtension() {}

    private static Rule ruleOf(ExtensionContext context) {
        return context.getElement()
                .flatMap(element -> AnnotationSupport.findAnnotation(element, RelDiffSandbox.class))
                .map(annotation -> new Rule(annotation, context))
                .orElseGet(() -> ruleOf(context.getParent().orElseThrow()));
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        Rule rule = ruleOf(context);
        if (rule.resetsShared() && rule.bearer().equals(context)) {
            Sandbox.resetShared();
            atEnd(context, Sandbox::resetShared);
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        Rule rule = ruleOf(context);
        if (rule.resetsShared() && !rule.annotation().perClass()) {
            atEnd(context, Sandbox::resetShared);
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == DataSource.class
                && !ruleOf(context).resetsShared();
    }

    @Override
    public synchronized Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        Rule rule = ruleOf(context);
        if (!rule.annotation().perClass() && context.getTestMethod().isEmpty()) {
            throw new ParameterResolutionException("Each test method has its own sandbox, so there is none for "
                    + parameter.getDeclaringExecutable().getName()
                    + ". Take the DataSource in the test or in a @BeforeEach method, or set perClass = true.");
        }
        ExtensionContext scope = rule.annotation().perClass() ? rule.bearer() : context;
        // A store also answers with what the stores around it hold, so the key names the scope.
        ExtensionContext.Store store = scope.getStore(NAMESPACE);
        DataSource source = store.get(scope.getUniqueId(), DataSource.class);
        if (source == null) {
            try {
                Sandbox sandbox = Sandbox.unshared(rule.annotation().value());
                source = new PlainDataSource(sandbox::connect);
                store.put(scope.getUniqueId(), source);
                atEnd(scope, sandbox::remove);
            } catch (SQLException e) {
                throw new ParameterResolutionException(String.valueOf(e.getMessage()), e);
            }
        }
        return source;
    }

    private static void atEnd(ExtensionContext scope, Runnable action) {
        scope.getStore(NAMESPACE).put(new Object(), new Ending(action));
    }
}
