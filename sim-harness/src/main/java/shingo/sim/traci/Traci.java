package shingo.sim.traci;

/** The numbers of the TraCI protocol that Shingo uses. */
final class Traci {
  /** That of SUMO 1.15. */
  static final int OLDEST_API = 20;

  // Commands.
  static final int GET_VERSION = 0x00;
  static final int STEP = 0x02;
  static final int CLOSE = 0x7f;
  static final int GET_REROUTER = 0x28;
  static final int GET_SIGNAL = 0xa2;
  static final int GET_VEHICLE = 0xa4;
  static final int GET_SIMULATION = 0xab;
  static final int GET_PERSON = 0xae;
  static final int SET_SIGNAL = 0xc2;
  static final int SET_VEHICLE = 0xc4;
  static final int SET_SIMULATION = 0xcb;
  static final int SUBSCRIBE_SIGNAL = 0xd2;
  static final int SUBSCRIBE_VEHICLE = 0xd4;
  static final int SUBSCRIBE_EDGE = 0xda;
  static final int SUBSCRIBE_SIMULATION = 0xdb;
  static final int SUBSCRIBE_PERSON = 0xde;
  static final int SIGNAL_VALUES = 0xe2;
  static final int VEHICLE_VALUES = 0xe4;
  static final int EDGE_VALUES = 0xea;
  static final int SIMULATION_VALUES = 0xeb;
  static final int PERSON_VALUES = 0xee;

  // Variables.
  static final int ID_LIST = 0x00;
  static final int PERSONS = 0x1a;
  static final int END = 0x1d;
  static final int LIGHTS = 0x20;
  static final int SWITCH_PROGRAM = 0x23;
  static final int DEPARTED_PERSONS = 0x25;
  static final int ARRIVED_PERSONS = 0x27;
  static final int PROGRAM = 0x29;
  static final int OPTION = 0x32;
  static final int SPEED = 0x40;
  static final int POSITION = 0x42;
  static final int ANGLE = 0x43;
  static final int LENGTH = 0x44;
  static final int VEHICLE_CLASS = 0x49;
  static final int EMISSION_CLASS = 0x4a;
  static final int ROUTE_ID = 0x53;
  static final int EDGES = 0x54;
  static final int CO2 = 0x60;
  static final int TIME = 0x66;
  static final int PASSENGERS = 0x67;
  static final int ROUTE_INDEX = 0x69;
  static final int LOADED = 0x72;
  static final int NEXT_STOPS = 0x73;
  static final int DEPARTED = 0x74;
  static final int TELEPORTING = 0x75;
  static final int ARRIVED = 0x7a;
  static final int WAITING_TIME = 0x7a;
  static final int STEP_LENGTH = 0x7b;
  static final int STILL_EXPECTED = 0x7d;
  static final int PARAMETER = 0x7e;
  static final int COLLIDING = 0x80;
  static final int REMOVE = 0x81;
  static final int TIME_LOSS = 0x8c;
  static final int SCALE = 0x8e;
  static final int PENDING = 0x94;
  static final int SPEED_MODE = 0xb3;
  static final int STOP_STATE = 0xb5;
  static final int STAGE = 0xc0;
  static final int NEXT_EDGE = 0xc1;
  static final int STAGES_LEFT = 0xc2;

  // Types.
  static final int POINT = 0x01;
  static final int BYTE = 0x08;
  static final int INTEGER = 0x09;
  static final int DOUBLE = 0x0b;
  static final int STRING = 0x0c;
  static final int STRING_LIST = 0x0e;
  static final int COMPOUND = 0x0f;

  // Values.
  static final int WALKING_STAGE = 2;
  static final int VAPORIZED = 3;

  /** Stands for "no value", and for "no limit" in a subscription's times. */
  static final double INVALID = -0x1p30;

  private Traci() {}
}
