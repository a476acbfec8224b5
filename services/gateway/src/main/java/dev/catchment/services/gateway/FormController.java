package dev.catchment.services.gateway;

import dev.catchment.formats.in.FileContents;
import io.micronaut.http.HttpRequest;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import io.micronaut.http.annotation.Post;
import io.micronaut.scheduling.TaskExecutors;
import io.micronaut.scheduling.annotation.ExecuteOn;
import java.util.Map;

/** What a page needs before there is a problem. */
@Controller("/v1")
@ExecuteOn(TaskExecutors.BLOCKING)
final class FormController {
    private final Uploads uploads;
    private final GatewaySettings settings;

    FormController(Uploads uploads, GatewaySettings settings) {
        this.uploads = uploads;
        this.settings = settings;
    }

    @Post(value = "/contents", consumes = MediaType.MULTIPART_FORM_DATA)
    FileContents contents(HttpRequest<?> request) {
        return uploads.read(request, FileContents::read);
    }

    @Get("/settings")
    Map<String, Tiles> settings() {
        return settings.tiles().map(tiles -> Map.of("tiles", tiles)).orElse(Map.of());
    }
}
