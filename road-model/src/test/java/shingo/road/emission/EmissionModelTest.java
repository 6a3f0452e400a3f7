package shingo.road.emission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmissionModelTest {
  private static final EmissionModel PANIS = EmissionModel.INT_PANIS;

  @Test
  void aStopFromFortyKilometresAnHourCostsFortyFourSecondsOfIdling() {
    assertThat(PANIS.stopGrams(40 / 3.6)).isCloseTo(24.5, within(0.2));
    assertThat(PANIS.stopSeconds(40 / 3.6)).isCloseTo(44, within(0.6));
  }

  @Test
  void aStopCostsFarFewerSecondsInSumosModel() {
    assertThat(EmissionModel.HBEFA3.stopSeconds(40 / 3.6)).isBetween(2.0, 8.0);
  }

  @Test
  void classWeightsFollowThePapersRecipe() {
    assertThat(PANIS.classWeight(VehicleClass.PETROL)).isEqualTo(1);
    assertThat(PANIS.classWeight(VehicleClass.DIESEL)).isCloseTo(0.94, within(0.02));
    assertThat(PANIS.classWeight(VehicleClass.BUS)).isCloseTo(6.5, within(0.1));
  }

  @Test
  void emissionsAreNeverNegative() {
    assertThat(PANIS.gramsPerSecond(VehicleClass.BUS, 14, -2.5)).isZero();
  }

  /** The expected values are what SUMO 1.15's emissionsMap prints. */
  @ParameterizedTest
  @CsvSource({
    "PETROL,0,0,2.625",
    "PETROL,7,1,3.926",
    "PETROL,14,0,2.347",
    "PETROL,14,-1,0",
    "BUS,7,0,9.317",
    "BUS,14,1,38.528"
  })
  void hbefaAgreesWithSumo(
      VehicleClass kind, double speedMps, double accelerationMps2, double grams) {
    assertThat(EmissionModel.HBEFA3.gramsPerSecond(kind, speedMps, accelerationMps2))
        .isCloseTo(grams, within(0.02));
  }

  /** The values are those of SUMO 1.27's {@code emissionsMap}. */
  @ParameterizedTest
  @CsvSource({
    "PETROL, 0, 0, 1.521",
    "PETROL, 10, 0, 1.797",
    "PETROL, 5, 1, 3.057",
    "DIESEL, 5, 1, 3.371",
    "BUS, 5, 1, 16.808",
    "TRUCK, 5, 1, 5.398",
    "PETROL, 10, -1, 0"
  })
  void hbefa4IsSumos(VehicleClass kind, double speedMps, double accelerationMps2, double grams) {
    assertThat(EmissionModel.HBEFA4.gramsPerSecond(kind, speedMps, accelerationMps2))
        .isCloseTo(grams, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "passenger, HBEFA4/PC_BEV, ELECTRIC",
    "passenger, Energy/unknown, ELECTRIC",
    "passenger, HBEFA4/PC_PHEV_diesel_Euro-6d_(El), ELECTRIC",
    "truck, HBEFA4/RigidTruck_PHEV_gt12t_Euro-VI-(El), ELECTRIC_TRUCK",
    "moped, HBEFA4/eScooter, ELECTRIC",
    "moped, HBEFA4/eBike, ELECTRIC",
    "evehicle, '', ELECTRIC",
    "bus, Zero/default, ELECTRIC_BUS",
    "trailer, HBEFA3/zero, ELECTRIC_TRUCK",
    "tram, '', TRAM",
    "bicycle, HBEFA3/zero, BICYCLE"
  })
  void vehiclesWithNoExhaustEmitNothingUnderAnyModel(
      String sumoClass, String emissionClass, VehicleClass kind) {
    assertThat(VehicleClass.ofSumo(sumoClass, emissionClass)).isEqualTo(kind);
    assertThat(EmissionModel.values()).allMatch(model -> model.gramsPerSecond(kind, 5, 1) == 0);
  }

  @Test
  void aPlugInHybridOnItsEngineBurnsFuel() {
    assertThat(VehicleClass.ofSumo("passenger", "HBEFA4/PC_PHEV_diesel_Euro-6d_(D)"))
        .isEqualTo(VehicleClass.DIESEL);
    assertThat(VehicleClass.ofSumo("passenger", "HBEFA4/PC_PHEV_petrol_Euro-6d_(P)"))
        .isEqualTo(VehicleClass.PETROL);
  }

  /** The values are those of SUMO 1.15's {@code emissionsMap}. */
  @ParameterizedTest
  @CsvSource({
    "PETROL, 15, 0, 1.59462",
    "PETROL, 10, 1, 2.65657",
    "DIESEL, 15, 1, 3.17815",
    "BUS, 10, 1, 11.745",
    "TRUCK, 15, 1, 4.72328"
  })
  void theHbefa4OfSumo115IsOursAtASpeedThatIsTooLowByTheFactorOfKilometresAnHour(
      VehicleClass kind, double speedMps, double accelerationMps2, double grams) {
    assertThat(EmissionModel.HBEFA4.gramsPerSecond(kind, speedMps / 3.6, accelerationMps2))
        .isCloseTo(grams, within(0.002));
  }
}
