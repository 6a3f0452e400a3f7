package shingo.sim.http;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Serves a few pages to GET and HEAD, one request to a connection. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do when a close fails.
public final class PageServer implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 64;
  private static final int CONNECTION_SECONDS = 10;

  /** An answer. */
  public record Page(int status, String contentType, String body) {}

  private final Map<String, Supplier<Page>> pages;
  private final EventLoopGroup loop =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("http", true), NioIoHandler.newFactory());
  private final int port;

  /** Touched only by the one thread of the loop. */
  private int connections;

  /** Listens at once. The pages are by path, and are made on the server's thread. */
  public PageServer(InetSocketAddress address, Map<String, Supplier<Page>> pages)
      throws IOException {
    this.pages = pages;
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop)
            .channel(NioServerSocketChannel.class)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    admit(channel);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    port = ((InetSocketAddress) bound.channel().localAddress()).getPort();
  }

  public int port() {
    return port;
  }

  private void admit(Channel channel) {
    Future<?> limit = loop.schedule(() -> channel.close(), CONNECTION_SECONDS, TimeUnit.SECONDS);
    channel
        .closeFuture()
        .addListener(
            closed -> {
              connections--;
              limit.cancel(false);
            });
    if (++connections > MAX_CONNECTIONS) {
      channel.close();
    } else {
      channel.pipeline().addLast(new HttpServerCodec(), new Answering());
    }
  }

  private Page page(HttpRequest request) {
    if (request.decoderResult().isFailure()) {
      return new Page(400, "text/plain", "This is not an HTTP request, or it is too long.\n");
    }
    if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
      return new Page(405, "text/plain", "Use GET.\n");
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
      if (answered) {
        return;
      }
      answered = true;
      Page page = page(request);
      byte[] body = page.body().getBytes(StandardCharsets.UTF_8);
      var response =
          new DefaultFullHttpResponse(
              HttpVersion.HTTP_1_1,
              HttpResponseStatus.valueOf(page.status()),
              Unpooled.wrappedBuffer(body));
      response
          .headers()
          .set(HttpHeaderNames.CONTENT_TYPE, page.contentType())
          .setInt(HttpHeaderNames.CONTENT_LENGTH, body.length)
          .set(HttpHeaderNames.ALLOW, "GET, HEAD")
          .set(HttpHeaderNames.CONNECTION, "close");
      context.writeAndFlush(response).addListener(ChannelFutureListener.CLOSE);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      context.close();
    }
  }

  @Override
  public void close() {
    loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
