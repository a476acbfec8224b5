package dev.catchment.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A request or a reply. On the pipe it is the call's number, a verb as {@link DataOutputStream#writeUTF} has it, the
 * number of parts, and each part after its length. Those numbers are 32-bit and big-endian.
 *
 * @param call chosen by the client, and repeated in the replies
 */
record Message(int call, String verb, List<byte[]> parts) {
    static Message of(int call, String verb, String... texts) {
        return new Message(
                call,
                verb,
                Arrays.stream(texts).map(text -> text.getBytes(UTF_8)).toList());
    }

    static Message read(DataInputStream in) throws IOException {
        int call = in.readInt();
        String verb = in.readUTF();
        List<byte[]> parts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            byte[] part = new byte[in.readInt()];
            in.readFully(part);
            parts.add(part);
        }
        return new Message(call, verb, parts);
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(call);
        out.writeUTF(verb);
        out.writeInt(parts.size());
        for (byte[] part : parts) {
            out.writeInt(part.length);
            out.write(part);
        }
        out.flush();
    }

    byte[] part(int index) {
        return parts.get(index);
    }

    String text(int index) {
        return new String(part(index), UTF_8);
    }
}
