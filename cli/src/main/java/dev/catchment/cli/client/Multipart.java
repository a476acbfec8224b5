package dev.catchment.cli.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.catchment.cli.problem.Upload;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** An upload as a multipart/form-data body (RFC 7578), for which the JDK's client has no writer. */
final class Multipart {
    private final String boundary = UUID.randomUUID().toString();
    private final List<BodyPublisher> pieces = new ArrayList<>();

    Multipart(Upload upload) {
        add("problem", "problem", "application/json", upload.problem());
        upload.files().forEach((name, content) -> add("file", name, "application/octet-stream", content));
        pieces.add(BodyPublishers.ofString("--" + boundary + "--\r\n"));
    }

    private void add(String part, String fileName, String type, ByteBuffer content) {
        byte[] bytes = new byte[content.remaining()];
        content.duplicate().get(bytes);
        pieces.add(BodyPublishers.ofString(
                "--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + part + "\"; filename=\"" + fileName
                        + "\"\r\nContent-Type: " + type + "\r\n\r\n",
                UTF_8));
        pieces.add(BodyPublishers.ofByteArray(bytes));
        pieces.add(BodyPublishers.ofString("\r\n"));
    }

    String contentType() {
        return "multipart/form-data; boundary=" + boundary;
    }

    BodyPublisher body() {
        return BodyPublishers.concat(pieces.toArray(BodyPublisher[]::new));
    }
}
