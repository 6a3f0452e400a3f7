package shingo.road.emission;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a vehicle is, which decides the lanes that it may use, and what drives it. */
public enum VehicleClass {
  PETROL(Mode.CAR, Engine.PETROL_CAR),
  DIESEL(Mode.CAR, Engine.DIESEL_CAR),
  BUS(Mode.BUS, Engine.DIESEL_BUS),
  TRUCK(Mode.TRUCK, Engine.DIESEL_TRUCK),
  TRAM(Mode.TRAM, Engine.NO_EXHAUST),
  BICYCLE(Mode.BICYCLE, Engine.NO_EXHAUST),
  EMERGENCY(Mode.EMERGENCY, Engine.DIESEL_CAR),
  ELECTRIC(Mode.CAR, Engine.NO_EXHAUST),
  ELECTRIC_BUS(Mode.BUS, Engine.NO_EXHAUST),
  ELECTRIC_TRUCK(Mode.TRUCK, Engine.NO_EXHAUST);

  /** The modes of transport that lanes are opened to, and that results are given for. */
  public enum Mode {
    CAR("passenger"),
    BUS("bus"),
    TRAM("tram"),
    TRUCK("truck"),
    BICYCLE("bicycle"),
    EMERGENCY("emergency");

    private final String sumoClass;

    Mode(String sumoClass) {
      this.sumoClass = sumoClass;
    }

    /** The usual one among SUMO's {@code vClass} values for this mode. */
    public String sumoClass() {
      return sumoClass;
    }

    /** Its name in results. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The drives that an {@link EmissionModel} tells apart. */
  public enum Engine {
    PETROL_CAR,
    DIESEL_CAR,
    DIESEL_BUS,
    DIESEL_TRUCK,
    NO_EXHAUST
  }

  /** HBEFA4 marks a plug-in hybrid that runs on its battery with "(El)". */
  private static final Pattern NO_EXHAUST =
      Pattern.compile(
          "(?i)\\bzero\\b|^energy|^mmpevem|_bev|electric|fuelcell|_fcev|\\(el\\)|\\be(bike|scooter)\\b");

  private final Mode mode;
  private final Engine engine;

  VehicleClass(Mode mode, Engine engine) {
    this.mode = mode;
    this.engine = engine;
  }

  public Mode mode() {
    return mode;
  }

  public Engine engine() {
    return engine;
  }

  /** Whether it is public transport, which also stands at stops. */
  public boolean transit() {
    return mode == Mode.BUS || mode == Mode.TRAM;
  }

  /** Whether it is much longer and slower to start than a car. */
  public boolean heavy() {
    return transit() || mode == Mode.TRUCK;
  }

  /** The nearest to one of SUMO's vehicle and emission classes. */
  public static VehicleClass ofSumo(String vehicleClass, String emissionClass) {
    boolean electric = vehicleClass.equals("evehicle") || noExhaust(emissionClass);
    return switch (vehicleClass) {
      case "bus", "coach" -> electric ? ELECTRIC_BUS : BUS;
      case "truck", "trailer" -> electric ? ELECTRIC_TRUCK : TRUCK;
      case "tram", "rail_urban", "rail", "rail_electric", "rail_fast", "subway" -> TRAM;
      case "bicycle", "scooter" -> BICYCLE;
      case "emergency" -> EMERGENCY;
      default ->
          electric
              ? ELECTRIC
              : emissionClass.contains("_D_") || emissionClass.contains("diesel") ? DIESEL : PETROL;
    };
  }

  /** Whether one of SUMO's emission classes emits no CO2. */
  public static boolean noExhaust(String emissionClass) {
    return NO_EXHAUST.matcher(emissionClass).find();
  }
}
