package org.fieldplan.io.online;

import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fieldplan.core.Progress;
import org.fieldplan.io.raster.ByteSource;

/** A file on a server, read by ranges of bytes, which are cached. */
final class RemoteFile implements ByteSource {
  /** A cloud-optimised GeoTIFF has all its tags within this. */
  private static final int HEAD = 16 << 10;

  /** The most that is taken at once, also from a server that will only send whole files. */
  private static final int MOST_BYTES = 64 << 20;

  /**
   * A file's start is asked for anew after a day. Its other parts are kept under that start, so
   * they cannot go stale.
   */
  private static final Duration HEAD_AGE = Duration.ofDays(1);

  private static final Duration PART_AGE = Duration.ofDays(3_650);
  private static final Pattern RANGE = Pattern.compile("bytes (\\d{1,18})-(\\d{1,18})/(\\d{1,18})");

  private final Connection connection;
  private final URI uri;
  private final Progress progress;

  /**
   * The file's size in eight bytes, and then its start: all of it, if the server sends no parts.
   */
  private final byte[] head;

  private final String version;

  /** What it has been read from the cache under. */
  private final List<String> keys = new ArrayList<>();

  private RemoteFile(Connection connection, URI uri, byte[] head, Progress progress) {
    this.connection = connection;
    this.uri = uri;
    this.head = head;
    this.progress = progress;
    version = uri + " " + Arrays.hashCode(head);
    keys.add(uri.toString());
  }

  /** Empty if the server has no such file. A store of objects answers 403 for that. */
  static Optional<RemoteFile> open(Connection connection, URI uri, Progress progress) {
    return connection
        .downloads()
        .find(uri.toString(), HEAD_AGE)
        .or(
            () -> {
              Web.Reply reply = ask(connection, uri, 0, HEAD, progress);
              if (Set.of(403, 404, 410).contains(reply.status())) {
                return Optional.empty();
              }
              long size = size(uri, reply, 0);
              return Optional.of(
                  connection
                      .downloads()
                      .keep(
                          uri.toString(),
                          ByteBuffer.allocate(8 + reply.bytes().length)
                              .putLong(size)
                              .put(reply.bytes())
                              .array()));
            })
        .map(head -> new RemoteFile(connection, uri, head, progress));
  }

  private static Web.Reply ask(
      Connection connection, URI uri, long offset, int length, Progress progress) {
    return connection
        .web()
        .send(
            HttpRequest.newBuilder(uri)
                .header("Range", "bytes=" + offset + "-" + (offset + length - 1)),
            MOST_BYTES,
            progress);
  }

  /** Of the whole file. Refuses a reply that is neither that nor the part from an offset on. */
  private static long size(URI uri, Web.Reply reply, long offset) {
    if (!reply.isOk()) {
      throw Web.refusal(uri, reply);
    }
    if (reply.tooLong()) {
      throw Web.failure(
          uri,
          "sent far more than the part of a picture that was asked for. FieldPlan needs a server that sends parts of files.");
    }
    if (reply.status() != 206) {
      return reply.bytes().length;
    }
    Matcher range = RANGE.matcher(reply.headers().firstValue("Content-Range").orElse(""));
    if (!range.matches()
        || Long.parseLong(range.group(1)) != offset
        || Long.parseLong(range.group(2)) != offset + reply.bytes().length - 1) {
      throw Web.failure(uri, "sent another part of a picture than was asked for. Try again later.");
    }
    return Long.parseLong(range.group(3));
  }

  @Override
  public long size() {
    return ByteBuffer.wrap(head).getLong();
  }

  /** Small reads beyond the head take a whole block of its size, since more of them will follow. */
  @Override
  public ByteBuffer read(long offset, int length) {
    if (offset + length <= head.length - 8) {
      return ByteBuffer.wrap(Arrays.copyOfRange(head, 8 + (int) offset, 8 + (int) offset + length));
    }
    long start = length < HEAD ? offset / HEAD * HEAD : offset;
    long end =
        length < HEAD
            ? Math.min(size(), (offset + length + HEAD - 1) / HEAD * HEAD)
            : offset + length;
    String key = version + " " + start + " " + end;
    keys.add(key);
    byte[] part =
        connection
            .downloads()
            .find(key, PART_AGE)
            .orElseGet(() -> connection.downloads().keep(key, part(start, (int) (end - start))));
    return ByteBuffer.wrap(
        Arrays.copyOfRange(part, (int) (offset - start), (int) (offset - start) + length));
  }

  private byte[] part(long offset, int length) {
    Web.Reply reply = ask(connection, uri, offset, length, progress);
    int from = reply.status() == 206 ? 0 : (int) offset;
    if (size(uri, reply, offset) != size() || reply.bytes().length < from + length) {
      throw Web.failure(uri, "has changed a picture since it was last read. Try again tomorrow.");
    }
    return Arrays.copyOfRange(reply.bytes(), from, from + length);
  }

  /** Takes a file that could not be read out of the cache, so that the next try gets it anew. */
  void forget() {
    keys.forEach(connection.downloads()::forget);
  }

  @Override
  public void close() {
    // Nothing stays open between reads.
  }
}
