package dev.catchment.services.gateway;

import dev.catchment.solver.InvalidProblemException;
import io.micronaut.context.annotation.Primary;
import io.micronaut.http.HttpHeaders;
import io.micronaut.http.HttpResponse;
import io.micronaut.http.HttpStatus;
import io.micronaut.http.MediaType;
import io.micronaut.http.MutableHttpResponse;
import io.micronaut.http.annotation.Controller;
import io.micronaut.http.annotation.Error;
import io.micronaut.http.server.exceptions.response.ErrorContext;
import io.micronaut.http.server.exceptions.response.ErrorResponseProcessor;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives every error, the framework's own too, the form of RFC 9457. */
@Controller
@Primary
final class ErrorAnswers implements ErrorResponseProcessor<ErrorAnswers.Details> {
    private static final String RETRY_SECONDS = "5";

    @Error(global = true)
    HttpResponse<Details> refused(Refusal refusal) {
        return describe(HttpResponse.status(refusal.status()), String.valueOf(refusal.getMessage()), refusal.field());
    }

    @Error(global = true)
    HttpResponse<Details> invalid(InvalidProblemException fault) {
        return describe(HttpResponse.badRequest(), fault.field() + ": " + fault.reason(), fault.field());
    }

    @Error(global = true)
    HttpResponse<Details> exhausted(OutOfMemoryError fault) {
        return describe(
                HttpResponse.status(HttpStatus.INSUFFICIENT_STORAGE),
                "the gateway ran out of memory; send a smaller problem, or give it a larger heap with JAVA_OPTS=-Xmx",
                null);
    }

    @Override
    public MutableHttpResponse<Details> processResponse(ErrorContext context, MutableHttpResponse<?> response) {
        String detail =
                context.getErrors().stream().map(error -> error.getMessage()).collect(Collectors.joining("; "));
        return describe(
                response,
                response.status() == HttpStatus.NOT_FOUND ? "there is no such route; /openapi.yml lists them" : detail,
                null);
    }

    private static MutableHttpResponse<Details> describe(
            MutableHttpResponse<?> response, String detail, @Nullable String field) {
        switch (response.status()) {
            case UNAUTHORIZED -> response.header(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
            case TOO_MANY_REQUESTS, SERVICE_UNAVAILABLE -> response.header(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
            default -> {}
        }
        return response.contentType(MediaType.APPLICATION_JSON_PROBLEM_TYPE)
                .body(new Details("about:blank", response.reason(), response.code(), detail, field));
    }

    record Details(
            String type,
            String title,
            int status,
            String detail,
            @Nullable String field) {}
}
