package shingo.roadside.events;

/**
 * The events that a unit logs. The codes are those of Sturdevant and others, "Indiana Traffic
 * Signal Hi Resolution Data Logger Enumerations", Purdue University (2012).
 */
public enum EventCode {
  PHASE_BEGIN_GREEN(1),
  PHASE_FORCE_OFF(6),
  PHASE_GREEN_TERMINATION(7),
  PHASE_BEGIN_YELLOW(8),
  PHASE_END_YELLOW(9),
  PHASE_BEGIN_RED_CLEARANCE(10),
  PHASE_END_RED_CLEARANCE(11),
  BEGIN_WALK(21),
  BEGIN_PEDESTRIAN_CLEARANCE(22),
  BEGIN_DONT_WALK(23),
  HOLD_ACTIVE(41),
  HOLD_RELEASED(42),
  CALL_REGISTERED(43),
  CALL_DROPPED(44),
  PEDESTRIAN_CALL_REGISTERED(45),
  OMIT_ON(46),
  OMIT_OFF(47),
  OVERLAP_BEGIN_GREEN(61),
  OVERLAP_BEGIN_YELLOW(63),
  OVERLAP_OFF(65),
  DETECTOR_OFF(81),
  DETECTOR_ON(82),
  DETECTOR_RESTORED(83),
  DETECTOR_FAULT(84),
  PREEMPT_INPUT_ON(102),
  PREEMPT_INPUT_OFF(104),
  PRIORITY_CHECK_IN(112),
  PRIORITY_CHECK_OUT(115),
  CYCLE_LENGTH_CHANGE(132),
  OFFSET_CHANGE(133),
  FLASH_STATUS_CHANGE(173),
  MANUAL_CONTROL(178),
  STOP_TIME(180);

  private final int number;

  EventCode(int number) {
    this.number = number;
  }

  int number() {
    return number;
  }
}
