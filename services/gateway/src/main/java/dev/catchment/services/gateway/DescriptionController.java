package dev.catchment.services.gateway;

import static java.util.Objects.requireNonNull;

import io.micronaut.http.HttpResponse;
import io.micronaut.http.MediaType;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Get;
import java.io.IOException;
import java.io.InputStream;

/** The API's description. */
@Controller
final class DescriptionController {
    @Get(value = "/openapi.yml", produces = MediaType.ALL)
    HttpResponse<byte[]> openApi() throws IOException {
        try (InputStream description = requireNonNull(DescriptionController.class.getResourceAsStream("openapi.yml"))) {
            return HttpResponse.ok(description.readAllBytes()).contentType("application/yaml");
        }
    }
}
