package shingo.report.http;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Serves a few pages to GET and HEAD, one request to a connection. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do when a close fails.
public final class PageServer implements AutoCloseable {
  /** An answer. */
  public record Page(int status, String contentType, String body) {}

  private final Map<String, Supplier<Page>> pages;
  private final HttpPort port;

  /** Listens at once. The pages are by path, and are made on the server's thread. */
  public PageServer(InetSocketAddress address, Map<String, Supplier<Page>> pages)
      throws IOException {
    this.pages = pages;
    port = new HttpPort(address, (pipeline, limit) -> pipeline.addLast(new Answering()));
  }

  public int port() {
    return port.number;
  }

  private Page page(HttpRequest request) {
    Page refusal = HttpPort.refusal(request);
    if (refusal != null) {
      return refusal;
    }
    Supplier<Page> page = pages.get(new QueryStringDecoder(request.uri()).rawPath());
    return page == null
        ? new Page(404, "text/plain", "The pages are " + new TreeSet<>(pages.keySet()) + ".\n")
        : page.get();
  }

  private final class Answering extends SimpleChannelInboundHandler<HttpRequest> {
    private boolean answered;

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpRequest request) {
      if (!answered) {
        answered = true;
        HttpPort.answer(context, page(request));
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      context.close();
    }
  }

  @Override
  public void close() {
    port.close();
  }
}
