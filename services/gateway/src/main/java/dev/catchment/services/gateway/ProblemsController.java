package dev.catchment.services.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.runtime.wire.Tickets;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Delete;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.http.annotation.Put;
import io.micronaut.http.sse.Event;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Submitting problems, following them and stopping them. */
@Controller("/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class ProblemsController {
    private static final int PAGE = 50;
    private static final int LONGEST_PAGE = 1_000;
    private static final int LONGEST_WAIT = 300;

    private static final Duration EVENT_INTERVAL = Duration.ofMillis(100);
    /** An unchanged state is repeated this often, so that neither side takes the stream for dead. */
    private static final int INTERVALS_PER_REPEAT = 100;

    private final Uploads uploads;
    private final CommandProducer commands;
    private final Feed feed;
    private final Catalog catalog;
    private final Fleet fleet;
    private final Waits waits;

    ProblemsController(
            Uploads uploads, CommandProducer commands, Feed feed, Catalog catalog, Fleet fleet, Waits waits) {
        this.uploads = uploads;
        this.commands = commands;
        this.feed = feed;
        this.catalog = catalog;
        this.fleet = fleet;
        this.waits = waits;
    }

    @Post(
            value = "/problems",
            consumes = {MediaType.APPLICATION_JSON, MediaType.MULTIPART_FORM_DATA})
    HttpResponse<?> post(HttpRequest<?> request) {
        commands.requireRoom();
        return accepted(commands.submit(uploads.read(request)));
    }

    @Put(
            value = "/problems/{id}",
            consumes = {MediaType.APPLICATION_JSON, MediaType.MULTIPART_FORM_DATA})
    HttpResponse<?> put(String id, HttpRequest<?> request) {
        commands.submit(checked(id), uploads.read(request));
        return accepted(id);
    }

    private static String checked(String id) {
        if (!Tickets.isId(id)) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "id", "cannot be used; give " + Tickets.ID_RULE);
        }
        return id;
    }

    private static HttpResponse<?> accepted(String id) {
        String segment = URLEncoder.encode(id, UTF_8).replace("+", "%20");
        return HttpResponse.accepted(URI.create("/v1/problems/" + segment)).body(Map.of("id", id));
    }

    @Get("/problems")
    Catalog.Page list(HttpRequest<?> request) {
        feed.requireReplayed();
        Optional<State> state = parameter(request, "state").map(State::parse);
        int limit = (int) number(request, "limit", PAGE, 1, LONGEST_PAGE);
        String after = parameter(request, "after").orElse(null);
        if (after != null && !after.matches(Catalog.CURSOR)) {
            throw new Refusal(HttpStatus.BAD_REQUEST, "after", "is \"" + after + "\"; give the previous page's next");
        }
        return catalog.page(entry -> state.isEmpty() || entry.state() == state.get(), after, limit);
    }

    @Get("/problems/{id}")
    Mono<Status> status(String id, HttpRequest<?> request) {
        Duration wait = Duration.ofNanos((long) (1e9 * number(request, "wait", 0, 0, LONGEST_WAIT)));
        return waits.end(id, wait).map(entry -> entry.status(true));
    }

    @Get(value = "/problems/{id}/events", produces = MediaType.TEXT_EVENT_STREAM)
    HttpResponse<Publisher<Event<?>>> events(String id) {
        Entry first = feed.require(id);
        return HttpResponse.ok(Flux.interval(EVENT_INTERVAL)
                .mergeWith(first.end().thenReturn(0L))
                .takeUntilOther(waits.stopping())
                // The present state is sent even if the gateway has begun to stop.
                .startWith(0L)
                .onBackpressureLatest()
                .map(tick -> new Sample(catalog.find(id).map(entry -> entry.status(true)), tick / INTERVALS_PER_REPEAT))
                .distinctUntilChanged()
                .map(Sample::status)
                .takeUntil(status -> status.isEmpty() || status.get().state().isEnd())
                .map(status -> status.isPresent()
                        ? Event.of(status.get()).name("state")
                        : Event.of(Map.of("id", id)).name("deleted")));
    }

    @Post(value = "/problems/{id}/cancel", consumes = MediaType.ALL)
    HttpResponse<Status> cancel(String id) {
        Entry entry = feed.requireLatest(id);
        commands.cancel(entry);
        Status status = entry.status(true);
        return switch (status.state()) {
            case CANCELLED -> HttpResponse.ok(status);
            case QUEUED, RUNNING -> HttpResponse.accepted().body(status);
            case SUCCEEDED, FAILED ->
                throw new Refusal(
                        HttpStatus.CONFLICT,
                        "the problem has already " + status.state().code() + "; delete it to forget it");
        };
    }

    @Delete(value = "/problems/{id}", consumes = MediaType.ALL)
    HttpResponse<?> delete(String id) {
        commands.delete(feed.requireLatest(id));
        return HttpResponse.noContent();
    }

    @Get("/stages")
    Fleet.Overview stages() {
        feed.requireReplayed();
        return fleet.overview();
    }

    private static Optional<String> parameter(HttpRequest<?> request, String name) {
        return request.getParameters().getFirst(name).filter(text -> !text.isEmpty());
    }

    /** A value above the most is taken as the most. */
    private static double number(HttpRequest<?> request, String name, int fallback, int least, int most) {
        String text = parameter(request, name).orElse(Integer.toString(fallback));
        if (!text.matches("[0-9]+(\\.[0-9]+)?") || Double.parseDouble(text) < least) {
            throw new Refusal(
                    HttpStatus.BAD_REQUEST, name, "is \"" + text + "\"; give a number from " + least + " to " + most);
        }
        return Math.min(most, Double.parseDouble(text));
    }

    private record Sample(Optional<Status> status, long period) {}
}
