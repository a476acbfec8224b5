package dev.catchment.cli;

import static dev.catchment.cli.Run.catchment;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
    @ParameterizedTest
    @ValueSource(strings = {"submit", "solve", "serve", "list", "status", "result", "cancel", "locate", "completion"})
    void everyCommandHasAnExample(String command) {
        assertThat(catchment("--help").expect(0).out()).containsPattern("(?m)^ +" + command + " ");
        assertThat(catchment(command, "--help").expect(0).out()).containsPattern("(?s)Example.*catchment " + command);
    }

    @Test
    void completionKnowsCommandsFlagsAndCosts() {
        assertThat(catchment("completion").expect(0).out()).contains("locate", "--mass-tolerance", "geodesic");
    }

    @ParameterizedTest
    @CsvSource({
        "slove,                         Did you mean solve?",
        "solve,                         give a problem file",
        "submit --no-wait a.json,       --no-wait needs --server",
        "status 1,                      --server: is missing",
        "list --server ftp://localhost, give an address such as"
    })
    void misuseSaysWhatToDo(String line, String advice) {
        assertThat(catchment((Object[]) line.split(" ")).expect(2).err()).contains(advice);
    }
}
