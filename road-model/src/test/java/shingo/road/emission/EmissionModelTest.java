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
}
