package shingo.sim.world;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shingo.files.input.RunFailedException;
import shingo.road.emission.VehicleClass;

/**
 * The trips of a run, in the order in which they were added. Only the latest stay in memory, so a
 * run's heap does not grow with its length. The others go to a temporary file in pages, and are
 * best read in order. The file goes when the log is collected or the process ends. If it cannot be
 * written, the trips stay in memory.
 */
@SuppressWarnings("EnumOrdinal")
public final class TripLog extends AbstractList<Trip> {
  /** Most runs have fewer trips than this, and never make a file. */
  static final int PAGE_TRIPS = 8192;

  private static final VehicleClass[] CLASSES = VehicleClass.values();

  private final Path folder;
  private final List<Trip> latest = new ArrayList<>();

  /** Where each page in the file begins, and where the last one ends. */
  private final LongArrayList pageStarts = LongArrayList.of(0);

  private @Nullable FileChannel file;
  private List<Trip> page = List.of();
  private int pageNumber = -1;

  public TripLog() {
    this(Path.of(System.getProperty("java.io.tmpdir")));
  }

  TripLog(Path folder) {
    this.folder = folder;
  }

  @Override
  public synchronized boolean add(Trip trip) {
    latest.add(trip);
    if (latest.size() == PAGE_TRIPS) {
      try {
        writePage();
        latest.clear();
      } catch (IOException e) {
        // The list only grows from here on, so no later page is tried.
      }
    }
    return true;
  }

  @Override
  public synchronized int size() {
    return written() + latest.size();
  }

  /** How many trips are in the file. */
  synchronized int written() {
    return (pageStarts.size() - 1) * PAGE_TRIPS;
  }

  @Override
  public synchronized Trip get(int index) {
    if (Objects.checkIndex(index, size()) >= written()) {
      return latest.get(index - written());
    }
    if (index / PAGE_TRIPS != pageNumber) {
      try {
        page = readPage(index / PAGE_TRIPS);
      } catch (IOException e) {
        throw new RunFailedException(
            "the run's trips could not be read back from " + folder + " (" + e + ").", e);
      }
      pageNumber = index / PAGE_TRIPS;
    }
    Trip trip = page.get(index % PAGE_TRIPS);
    if (index % PAGE_TRIPS == PAGE_TRIPS - 1) {
      page = List.of();
      pageNumber = -1;
    }
    return trip;
  }

  private void writePage() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile(folder, "shingo-trips-", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    var bytes = new ByteArrayOutputStream();
    var out = new DataOutputStream(bytes);
    for (Trip trip : latest) {
      write(trip, out);
    }
    for (ByteBuffer left = ByteBuffer.wrap(bytes.toByteArray()); left.hasRemaining(); ) {
      file.write(left);
    }
    pageStarts.add(file.position());
  }

  private List<Trip> readPage(int number) throws IOException {
    long start = pageStarts.getLong(number);
    ByteBuffer in = ByteBuffer.allocate((int) (pageStarts.getLong(number + 1) - start));
    while (in.hasRemaining()) {
      if (requireNonNull(file).read(in, start + in.position()) < 0) {
        throw new EOFException();
      }
    }
    List<Trip> trips = new ArrayList<>(PAGE_TRIPS);
    for (in.flip(); in.hasRemaining(); ) {
      trips.add(read(in));
    }
    return trips;
  }

  private static void write(Trip trip, DataOutputStream out) throws IOException {
    byte[] name = trip.vehicle().getBytes(StandardCharsets.UTF_8);
    out.writeInt(name.length);
    out.write(name);
    out.writeInt(trip.number());
    out.writeByte(trip.vehicleClass().ordinal());
    out.writeInt(trip.firstRoad());
    out.writeBoolean(trip.arrived());
    out.writeDouble(trip.dueSeconds());
    out.writeDouble(trip.entrySeconds());
    out.writeDouble(trip.travelSeconds());
    out.writeDouble(trip.delaySeconds());
    out.writeDouble(trip.co2Grams());
    out.writeInt(trip.stops());
    out.writeDouble(trip.waitSeconds());
  }

  private static Trip read(ByteBuffer in) {
    byte[] name = new byte[in.getInt()];
    in.get(name);
    return new Trip(
        new String(name, StandardCharsets.UTF_8),
        in.getInt(),
        CLASSES[in.get()],
        in.getInt(),
        in.get() != 0,
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getInt(),
        in.getDouble());
  }
}
