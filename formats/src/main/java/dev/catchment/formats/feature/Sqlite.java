package dev.catchment.formats.feature;

import java.sql.SQLException;
import java.sql.Statement;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;

/** SQLite databases in memory. */
public final class Sqlite {
    private Sqlite() {}

    /** An empty database that runs no function that a schema names. The caller closes it. */
    public static SQLiteConnection open() throws SQLException {
        SQLiteConnection connection = (SQLiteConnection) new SQLiteConfig().createConnection("jdbc:sqlite::memory:");
        try (Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA trusted_schema = OFF");
            statement.execute("PRAGMA temp_store = MEMORY");
        }
        return connection;
    }

    /** A table's or column's name as SQL, whatever characters it has. */
    public static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
