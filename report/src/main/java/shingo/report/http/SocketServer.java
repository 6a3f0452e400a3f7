package shingo.report.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrameAggregator;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import io.netty.util.NetUtil;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Serves one page on loopback, and its news over a WebSocket. Only the latest news is kept: a
 * browser that cannot keep up misses some, and nobody waits for it.
 */
@SuppressWarnings(
    "FutureReturnValueIgnored") // Nothing is left to do when a write or a close fails.
public final class SocketServer implements AutoCloseable {
  private static final String SOCKET_PATH = "/live";
  private static final int MAX_COMMAND_BYTES = 1024;
  private static final int MAX_COMMANDS_A_SECOND = 100;
  private static final long LAST_NEWS_SECONDS = 3;

  /**
   * Any port will do, so that a tunnel can lead here. A name that merely resolves here will not.
   */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

  private final String page;
  private final Supplier<String> greeting;
  private final Supplier<String> news;
  private final Predicate<String> commands;
  private final HttpPort port;
  private final AtomicBoolean announced = new AtomicBoolean();

  /** Touched only by the port's thread. */
  private final Set<Browser> browsers = new HashSet<>();

  /**
   * Listens at once, and makes all calls on its own thread.
   *
   * @param number of the port, or 0 for any that is free
   * @param greeting what a browser is told first, in place of the news
   * @param commands takes what a browser sends, and says whether it made sense
   */
  public SocketServer(
      int number,
      String page,
      Supplier<String> greeting,
      Supplier<String> news,
      Predicate<String> commands)
      throws IOException {
    this.page = page;
    this.greeting = greeting;
    this.news = news;
    this.commands = commands;
    port =
        new HttpPort(
            new InetSocketAddress(NetUtil.LOCALHOST4, number),
            (pipeline, limit) ->
                pipeline.addLast(
                    new HttpObjectAggregator(MAX_COMMAND_BYTES),
                    new Gate(),
                    new WebSocketServerProtocolHandler(
                        WebSocketServerProtocolConfig.newBuilder()
                            .websocketPath(SOCKET_PATH)
                            .maxFramePayloadLength(MAX_COMMAND_BYTES)
                            .build()),
                    new WebSocketFrameAggregator(MAX_COMMAND_BYTES),
                    new Browser(pipeline.channel(), limit)));
  }

  public String url() {
    return "http://127.0.0.1:" + port.number + "/";
  }

  /** Says that there is news. It returns at once. */
  public void announce() {
    if (!announced.getAndSet(true) && !port.loop.isShuttingDown()) {
      port.loop.execute(
          () -> {
            announced.set(false);
            tellAll();
          });
    }
  }

  private void tellAll() {
    String text = null;
    for (Browser browser : List.copyOf(browsers)) {
      browser.behind = !browser.channel.isWritable();
      if (!browser.behind) {
        text = text == null ? news.get() : text;
        browser.channel.writeAndFlush(new TextWebSocketFrame(text));
      }
    }
  }

  /** The answer to a request, or null if it may become a WebSocket. */
  private PageServer.@Nullable Page answer(HttpRequest request) {
    PageServer.Page refusal = HttpPort.refusal(request);
    if (refusal != null) {
      return refusal;
    }
    String host = request.headers().get(HttpHeaderNames.HOST, "");
    String origin = request.headers().get(HttpHeaderNames.ORIGIN);
    boolean socket = request.uri().equals(SOCKET_PATH);
    if (!LOOPBACK.matcher(host).matches()) {
      return new PageServer.Page(403, "text/plain", "Open this page as 127.0.0.1 or localhost.\n");
    }
    if (origin == null ? socket : !origin.equalsIgnoreCase("http://" + host)) {
      return new PageServer.Page(403, "text/plain", "Only this server's own page may call it.\n");
    }
    if (socket) {
      return null;
    }
    return new QueryStringDecoder(request.uri()).rawPath().equals("/")
        ? new PageServer.Page(200, "text/html; charset=utf-8", page)
        : new PageServer.Page(404, "text/plain", "The page is at /.\n");
  }

  /** Answers plain requests, and holds a WebSocket to its rate. */
  private final class Gate extends SimpleChannelInboundHandler<Object> {
    private boolean answered;
    private long second;
    private int count;

    @Override
    protected void channelRead0(ChannelHandlerContext context, Object message) {
      if (answered) {
        return;
      }
      long now = System.nanoTime() / 1_000_000_000;
      count = now == second ? count + 1 : 1;
      second = now;
      PageServer.Page answer = message instanceof HttpRequest request ? answer(request) : null;
      answered = answer != null || count > MAX_COMMANDS_A_SECOND;
      if (answer != null) {
        HttpPort.answer(context, answer);
      } else if (answered) {
        context.close();
      } else {
        context.fireChannelRead(ReferenceCountUtil.retain(message));
      }
    }
  }

  private final class Browser extends SimpleChannelInboundHandler<WebSocketFrame> {
    final Channel channel;
    private final Future<?> limit;
    boolean behind;

    Browser(Channel channel, Future<?> limit) {
      this.channel = channel;
      this.limit = limit;
    }

    CompletableFuture<Void> leave(String last) {
      var left = new CompletableFuture<Void>();
      channel.closeFuture().addListener(closed -> left.complete(null));
      channel.writeAndFlush(new TextWebSocketFrame(last)).addListener(ChannelFutureListener.CLOSE);
      return left;
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
      if (event instanceof WebSocketServerProtocolHandler.HandshakeComplete) {
        limit.cancel(false);
        browsers.add(this);
        channel.closeFuture().addListener(closed -> browsers.remove(this));
        channel.writeAndFlush(new TextWebSocketFrame(greeting.get()));
      }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
      if (frame instanceof TextWebSocketFrame text && commands.test(text.text())) {
        announce();
      } else {
        context
            .writeAndFlush(new CloseWebSocketFrame(WebSocketCloseStatus.INVALID_PAYLOAD_DATA))
            .addListener(ChannelFutureListener.CLOSE);
      }
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
      // A browser that reads nothing is not read either, so answers to its pings cannot pile up.
      channel.config().setAutoRead(channel.isWritable());
      if (behind && channel.isWritable()) {
        announce();
      }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      context.close();
    }
  }

  /** Sends this last news, gives the browsers a moment to take it, and stops. */
  public void close(String last) {
    var told = new CompletableFuture<Void>();
    port.loop.execute(
        () -> {
          List<Browser> leaving = List.copyOf(browsers);
          browsers.clear();
          CompletableFuture.allOf(
                  leaving.stream()
                      .map(browser -> browser.leave(last))
                      .toArray(CompletableFuture<?>[]::new))
              .thenRun(() -> told.complete(null));
        });
    told.completeOnTimeout(null, LAST_NEWS_SECONDS, TimeUnit.SECONDS).join();
    close();
  }

  @Override
  public void close() {
    port.close();
  }
}
