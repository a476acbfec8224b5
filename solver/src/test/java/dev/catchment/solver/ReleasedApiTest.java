package dev.catchment.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was written against a release still compiles and links. The lists come from {@link Signatures}. */
class ReleasedApiTest {
    static List<Path> releases() throws IOException {
        try (Stream<Path> lists = Files.list(Path.of("src/test/resources/api"))) {
            return lists.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void nothingIsTakenAway(Path release) throws Exception {
        List<String> released = Files.readAllLines(release).stream()
                .filter(fact -> !fact.contains(Signatures.REQUIRES))
                .toList();
        List<String> now = Signatures.ofApi();

        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(fact -> !now.contains(fact)))
                .as("lost since %s", release.getFileName())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void usersOwnClassesNeedNoNewMethod(Path release) throws Exception {
        List<String> released = Files.readAllLines(release);
        List<String> required = Signatures.ofApi().stream()
                .filter(fact -> fact.contains(Signatures.REQUIRES))
                .filter(fact -> released.contains(fact.substring(0, fact.indexOf(' ')) + " is open to subtypes"))
                .toList();

        assertThat(required).isNotEmpty().isSubsetOf(released);
    }
}
