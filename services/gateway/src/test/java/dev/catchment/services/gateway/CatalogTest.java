package dev.catchment.services.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catchment.runtime.Settings;
import dev.catchment.runtime.Setup;
import dev.catchment.runtime.wire.Tickets;
import dev.catchment.schemas.ProgressKind;
import dev.catchment.schemas.ProgressRecord;
import dev.catchment.schemas.SummaryRecord;
import dev.catchment.schemas.TicketRecord;
import io.micronaut.core.value.MapPropertyResolver;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CatalogTest {
    private static final long NOW = System.currentTimeMillis();

    private final Catalog catalog = new Catalog(
            Settings.from(new MapPropertyResolver(Map.of("catchment.retention", "1h"))),
            new GatewaySettings(new Setup(Map.of("catchment.gateway.history", 2), false).properties()));

    @Test
    void theGridStageDecidesARaceForAnId() {
        apply("id", 1, ProgressKind.QUEUED);
        apply("id", 0, ProgressKind.QUEUED);
        apply("id", 0, ProgressKind.STARTED);
        apply("id", 1, ProgressKind.DROPPED);

        assertThat(catalog.find("id").orElseThrow())
                .returns(State.RUNNING, Entry::state)
                .returns(Optional.of("content 0"), Entry::digest);
        assertThat(catalog.backlog()).isOne();
    }

    @Test
    void aLateEventUndoesNeitherAnEndNorADeletion() {
        apply("done", 0, ProgressKind.STARTED);
        apply("done", 0, ProgressKind.SUCCEEDED);
        apply("done", 0, ProgressKind.QUEUED);
        apply("deleted", 1, ProgressKind.QUEUED);
        apply("deleted", 1, ProgressKind.DELETED);
        apply("deleted", 1, ProgressKind.STARTED);

        assertThat(catalog.find("done").map(Entry::state)).contains(State.SUCCEEDED);
        assertThat(catalog.find("deleted")).isEmpty();
        assertThat(catalog.backlog()).isZero();
    }

    @Test
    void forgetsTheOldestFinishedProblemsButNoUnfinishedOne() {
        apply("running", 0, ProgressKind.STARTED);
        for (int offset = 1; offset <= 2; offset++) {
            apply("done-" + offset, offset, ProgressKind.STARTED);
            apply("done-" + offset, offset, ProgressKind.SUCCEEDED);
        }

        catalog.sweep(NOW);
        assertThat(ids()).containsExactly("done-2", "running");
        catalog.sweep(NOW + Duration.ofHours(2).toMillis());
        assertThat(ids()).containsExactly("running");
    }

    private List<String> ids() {
        return catalog.page(entry -> true, null, 10).problems().stream()
                .map(Status::id)
                .toList();
    }

    private void apply(String id, long offset, ProgressKind kind) {
        ProgressRecord event = Tickets.event(new TicketRecord(id, 0, offset, offset, NOW), kind);
        event.setSummary(new SummaryRecord(null, 2, 2, "content " + offset, List.of()));
        catalog.apply(event);
    }
}
