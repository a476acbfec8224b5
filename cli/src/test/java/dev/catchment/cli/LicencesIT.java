package dev.catchment.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class LicencesIT {
    private static final Pattern ENTRY = Pattern.compile("(?m)^\\S+:(\\S+):(\\S+)\\R +Licence: \\S");

    @Test
    void thePackageListsExactlyTheLibrariesThatItHolds(@TempDir Path scratch) throws IOException, InterruptedException {
        Path home = Installation.in(scratch).home();
        String list = Files.readString(home.resolve("THIRD-PARTY.txt"));
        List<String> jars = Arrays.stream(home.resolve("lib").toFile().list())
                .filter(jar -> !jar.startsWith("catchment"))
                .toList();

        assertThat(ENTRY.matcher(list).results().map(entry -> entry.group(1) + "-" + entry.group(2) + ".jar"))
                .containsExactlyInAnyOrderElementsOf(jars);
        assertThat(list).contains("IOGP", "https://epsg.org/terms-of-use.html");
    }
}
