package dev.catchment.services.gateway;

import io.micronaut.http.HttpResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** A file that can be written. */
interface Content {
    void writeTo(OutputStream out) throws IOException;

    static HttpResponse<byte[]> answer(String mediaType, Content content) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        content.writeTo(out);
        return HttpResponse.ok(out.toByteArray()).contentType(mediaType);
    }
}
