package io.reldiff.clients;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Properties;
import java.util.ServiceLoader;

/**
 * A host program that loads the jar twice, each time in a class loader of its own, and prints the first column of a query from
 * each. Its context class loader knows nothing of the jar. It uses only the JDK.
 */
final class IsolatedClient {
    private IsolatedClient() {}

    /** Takes the jar, a URL and a query. */
    public static void main(String[] arguments) throws IOException, SQLException {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        for (int copy = 0; copy < 2; copy++) {
            try (Connection connection = load(Path.of(arguments[0])).connect(arguments[1], new Properties());
                    ResultSet rows = connection.createStatement().executeQuery(arguments[2])) {
                while (rows.next()) {
                    System.out.println(rows.getString(1));
                }
            }
        }
        if (Thread.currentThread().getContextClassLoader() != context) {
            throw new AssertionError("The driver left its own context class loader behind.");
        }
    }

    static Driver load(Path jar) throws IOException {
        ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
        List<Driver> drivers = ServiceLoader.load(Driver.class, loader).stream()
                .filter(provider -> provider.type().getClassLoader() == loader)
                .map(ServiceLoader.Provider::get)
                .toList();
        if (drivers.size() != 1) {
            throw new AssertionError("The jar should offer one driver, not " + drivers);
        }
        return drivers.get(0);
    }
}
