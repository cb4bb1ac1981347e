#include <cmath>

#include "libfem/probe.hpp"
#include "tests/support/samples.hpp"
#include "tests/support/support.hpp"

namespace wythe::test {
namespace {

MaterialPtr make(const char* type, Table values) {
  return registry().material(type, std::move(values));
}

double go(Probe& point, std::initializer_list<double> strain, int component = 0) {
  point.try_strain(strain);
  point.commit();
  return point.stress(component);
}

void expect_opensees(const std::string& law, const MaterialPtr& material) {
  Probe point(*material);
  std::vector<double> actual;
  std::vector<double> expected;
  for (const auto& row : read_csv(source_file("tests/reference/materials.csv"))) {
    if (row[0] != law) continue;
    actual.push_back(go(point, {std::stod(row[1])}));
    expected.push_back(std::stod(row[2]));
  }
  EXPECT_LE(relative_error(actual, expected), 1e-6) << law;
}

TEST(OpenSeesLaws, Steel02) {
  expect_opensees("steel02", make("menegotto_pinto", {{"fy", 470}, {"E", 200e3}}));
  expect_opensees(
      "steel02_isotropic",
      make("menegotto_pinto",
           {{"fy", 400}, {"E", 200e3}, {"b", 0.007}, {"R0", 19}, {"a1", 0.02}, {"a3", 0.02}}));
  expect_opensees(
      "steel02_prestressed",
      make("menegotto_pinto",
           {{"fy", 850}, {"E", 190e3}, {"b", 0.016}, {"R0", 18}, {"initial_stress", 380}}));
}

TEST(OpenSeesLaws, Concrete01) {
  expect_opensees("concrete01", make("kent_park", {{"fm", 13.5}, {"crushing_strain", 0.008}}));
}

TEST(OpenSeesLaws, NoTension) {
  expect_opensees("no_tension", make("compression_only", {{"E", 1e6}}));
}

TEST(OpenSeesLaws, MinMax) {
  const MaterialPtr bar = make("menegotto_pinto", {{"fy", 470}, {"E", 200e3}});
  expect_opensees("min_max",
                  make("strain_limits", {{"material", bar}, {"min", -0.02}, {"max", 0.02}}));
}

TEST(KentPark, ModifiedCurveHasThePublishedPeakSlopeAndResidual) {
  Probe point(*make("kent_park", {{"fm", 11.5}, {"curve", "modified"}}));
  const double peak = 1.035 * 11.5 * (2 * 0.815 - 0.815 * 0.815);
  const double z = 0.5 / ((3 + 0.29 * 11.5) / (145 * 11.5 - 1000) - 0.00163);
  EXPECT_NEAR(go(point, {-0.00163}), -peak, 1e-9);
  EXPECT_NEAR(go(point, {-0.005}), -peak * (1 - z * (0.005 - 0.00163)), 1e-9);
  EXPECT_NEAR(go(point, {-0.05}), -0.2 * 11.5, 1e-12);
  EXPECT_EQ(point.output("crush_strain"), 0.05);
}

TEST(KentPark, ConfinementRaisesThePeakAndSlowsTheFall) {
  const Table plates{{"ratio", 0.004}, {"fy", 300}, {"core_width", 100}, {"spacing", 25}};
  Probe point(*make("kent_park", {{"fm", 12}, {"confinement", plates}}));
  EXPECT_NEAR(go(point, {-0.0022}), -13.2, 1e-9);  // K = 1.1
  EXPECT_NEAR(go(point, {-(6.48 / 740 + 0.75 * 0.004 * 2)}), -13.2 / 2, 1e-9);
}

TEST(KentPark, RefusesAStrengthWithNoSofteningSlope) {
  EXPECT_THAT(error_of([] { make("kent_park", {{"fm", 6.9}}); }),
              HasSubstr("give 'crushing_strain'"));
  EXPECT_THAT(error_of([] { make("kent_park", {{"fm", 12}, {"crushing_strain", 0.001}}); }),
              HasSubstr("must exceed the strain at the peak"));
}

TEST(Contact, CrushingLeavesAGap) {
  Probe point(*make("compression_only", {{"E", 100}, {"strength", 10}}));
  EXPECT_DOUBLE_EQ(go(point, {-0.5}), -10);
  EXPECT_DOUBLE_EQ(go(point, {-0.39}), 0);
  EXPECT_NEAR(go(point, {-0.45}), -5, 1e-12);
}

TEST(Cable, KeepsItsStretchAndNeverPushes) {
  const MaterialPtr strand =
      make("menegotto_pinto", {{"fy", 800}, {"E", 200e3}, {"b", 0}, {"initial_stress", 200}});
  Probe point(*make("cable", {{"material", strand}}));
  EXPECT_NEAR(point.stress(), 200, 1e-6);
  EXPECT_NEAR(go(point, {0.02}), 800, 1e-6);
  EXPECT_EQ(go(point, {-0.01}), 0);
  EXPECT_NEAR(go(point, {0.018}), 400, 1e-6);
}

TEST(Backlash, BearsOnlyBeyondItsSlack) {
  Probe point(*make("backlash", {{"material", make("elastic", {{"E", 10}})}, {"slack", 1}}));
  EXPECT_EQ(go(point, {0.9}), 0);
  EXPECT_EQ(go(point, {-3}), -20);
}

TEST(Series, OfPlasticAndElasticIsASofterPlasticLaw) {
  Probe series(*make("series", {{"materials", List{make("bilinear", {{"fy", 4}, {"E", 300}}),
                                                   make("elastic", {{"E", 600}})}}}));
  Probe single(*make("bilinear", {{"fy", 4}, {"E", 200}}));
  Noise noise(1);
  for (int step = 0; step < 200; ++step) {
    const double strain = 0.05 * noise();
    ASSERT_NEAR(go(series, {strain}), go(single, {strain}), 1e-9);
  }
}

TEST(Series, CrossesAGapAndFollowsSoftening) {
  const MaterialPtr gap = make("compression_only", {{"E", 1e5}, {"gap", 0.001}});
  Probe point(*make(
      "series",
      {{"materials", List{gap, make("kent_park", {{"fm", 10}, {"crushing_strain", 0.01}})}}}));
  EXPECT_NEAR(go(point, {-0.0005}), 0, 1e-9);
  EXPECT_NEAR(go(point, {-(0.001 + 7.5e-5 + 0.001)}), -7.5, 1e-8);
  EXPECT_NEAR(go(point, {-(0.001 + 6e-5 + 0.006)}), -6, 1e-8);
  EXPECT_NEAR(go(point, {0.01}), 0, 1e-9);
}

TEST(SmearedRebar, PullsAlongItsBars) {
  Probe point(*make("smeared_rebar", {{"material", make("elastic", {{"E", 8}})}, {"angle", -45}}));
  EXPECT_NEAR(go(point, {0, 0, 1}), -2, 1e-14);
  EXPECT_NEAR(point.stress(2), 2, 1e-14);
}

class CrackedMasonry : public testing::TestWithParam<const char*> {};

TEST_P(CrackedMasonry, FollowsTheUniaxialLawAtAnyAngle) {
  const double c = std::cos(0.7);
  const double s = std::sin(0.7);
  Probe plane(*masonry(GetParam()));
  Probe fiber(*make("kent_park", {{"fm", 12}}));
  for (const double e : {-0.001, -0.003, -0.002, -0.006, -0.0045, -0.02}) {
    EXPECT_NEAR(go(plane, {e * c * c, e * s * s, 2 * e * c * s}), go(fiber, {e}) * c * c, 1e-8)
        << e;
  }
}

TEST_P(CrackedMasonry, CracksCloseAndBearAgain) {
  Probe point(*masonry(GetParam()));
  EXPECT_NEAR(go(point, {5e-5, 0, 0}), 0.6, 1e-12);
  EXPECT_EQ(go(point, {0.01, 0, 0}), 0);
  EXPECT_EQ(go(point, {1e-5, 0, 0}), 0);
  EXPECT_NEAR(go(point, {-0.002, 0, 0}), -12, 1e-9);
  EXPECT_EQ(point.output("crack_strain"), 0.01);
}

TEST_P(CrackedMasonry, SoftensOverTheSameOpeningInAnyElement) {
  for (const double size : {20, 72, 300}) {
    Probe pulled(*masonry(GetParam()), size);
    EXPECT_NEAR(go(pulled, {5e-5 + 0.00095 * 72 / size / 2, 0, 0}), 0.3, 1e-9);
    Probe pushed(*masonry(GetParam()), size);
    EXPECT_NEAR(go(pushed, {0, -0.002 - (6.48 / 740 - 0.002) * 72 / size, 0}, 1), -6, 1e-9);
  }
}

INSTANTIATE_TEST_SUITE_P(Cracks, CrackedMasonry, testing::Values("rotating", "fixed"),
                         [](const auto& cracks) { return cracks.param; });

TEST(FixedCracks, RetainShearAcrossTheFirstCrack) {
  Probe point(*masonry("fixed"));
  go(point, {0.01, 0, 0});
  EXPECT_NEAR(go(point, {0.01, 0, 0.001}, 2), 0.1 * 6000 * 0.001, 1e-12);
}

TEST(RotatingCracks, WeakenTheStrutAsVecchioAndCollinsFound) {
  Probe point(*masonry("rotating"));
  go(point, {0.004, 0, 0});
  EXPECT_NEAR(go(point, {0.004, -0.002, 0}, 1), -12 / (0.8 + 0.34 * 2), 1e-9);
}

}  // namespace
}  // namespace wythe::test
