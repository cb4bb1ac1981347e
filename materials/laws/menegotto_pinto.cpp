// Giuffre-Menegotto-Pinto steel with the isotropic hardening of Filippou, Popov and Bertero (1983).
//
// Each branch runs from its reversal point (er, sr) towards the meeting point e0 of the elastic and
// hardening asymptotes. With x = (e - er) / (e0 - er):
//   s = sr + E (e - er) (b + (1 - b) / (1 + |x|^R)^(1/R)),   R = R0 (1 - cR1 xi / (cR2 + xi)),
// where xi is the plastic excursion of the last branch in yield strains.
#include "libfem/registry.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "materials/laws/menegotto_pinto.cpp"
#include <hwy/foreach_target.h>

#include "materials/law.hpp"

HWY_BEFORE_NAMESPACE();
namespace wythe::HWY_NAMESPACE {
namespace {

struct MenegottoPinto {
  struct History {
    Real strain, stress;
    Real direction;  ///< of the branch: 1, -1, or 0 before any strain
    Real reversal_strain, reversal_stress;
    Real span;       ///< |e0 - er|
    Real curvature;  ///< R
    Real largest_strain, smallest_strain;
  };

  double modulus, yield_strain, hardening, initial_strain;
  double r0, cr1, cr2;
  double a1, a2, a3, a4;

  HWY_INLINE void start_branch(Mask turns, Real direction, History& h) const {
    const Mask virgin = h.direction == 0;
    const Mask rising = direction > 0;
    const Real from_strain = where(virgin, 0, h.strain + initial_strain);
    const Real from_stress = where(virgin, 0, h.stress);
    const Real largest = max(max(h.largest_strain, yield_strain), where(rising, 0, from_strain));
    const Real smallest = min(min(h.smallest_strain, -yield_strain), where(rising, from_strain, 0));

    Real shift = 1;
    if (a1 != 0 || a3 != 0) {
      const Real range = (largest - smallest) / (2 * yield_strain * where(rising, a4, a2));
      shift += where(virgin, 0, where(rising, a3, a1) * exp(0.8 * log(range)));
    }
    const Real meeting =
        direction * shift * yield_strain + (from_strain - from_stress / modulus) / (1 - hardening);
    const Real excursion = abs(where(rising, largest, smallest) - meeting) / yield_strain;

    h.direction = where(turns, direction, h.direction);
    h.reversal_strain = where(turns, from_strain, h.reversal_strain);
    h.reversal_stress = where(turns, from_stress, h.reversal_stress);
    h.span = where(turns, abs(meeting - from_strain), h.span);
    h.curvature = where(turns, r0 * (1 - cr1 * excursion / (cr2 + excursion)), h.curvature);
    h.largest_strain = where(turns, largest, h.largest_strain);
    h.smallest_strain = where(turns, smallest, h.smallest_strain);
  }

  HWY_INLINE UniaxialResponse respond(const UniaxialPoint& point, History& h) const {
    const Real direction =
        where(point.strain > h.strain, 1, where(point.strain < h.strain, -1, h.direction));
    if (const Mask turns = !(direction == h.direction); any(turns)) {
      start_branch(turns, direction, h);
    }
    const Mask virgin = h.direction == 0;
    const Real span = where(virgin, yield_strain, max(h.span, 1e-12 * yield_strain));
    const Real curvature = where(virgin, r0, h.curvature);
    const Real travel = point.strain + initial_strain - h.reversal_strain;

    Real secant = 1;
    Real slope = 1;
    // Below these bounds 1 + |x|^R rounds to 1.
    if (any((abs(travel) > 0.1 * span) | (curvature < 17))) {
      const Real log_x = log(max(abs(travel) / span, 1e-300));
      const Real exponent = curvature * log_x;
      const Real sum = 1 + exp(min(max(exponent, -40), 40));
      secant = exp(-where(exponent > 40, log_x, log(sum) / curvature));
      slope = secant / sum;
    }
    h.strain = point.strain;
    h.stress = h.reversal_stress + modulus * travel * (hardening + (1 - hardening) * secant);
    return {h.stress, modulus * (hardening + (1 - hardening) * slope)};
  }
};

}  // namespace

MaterialPtr make_menegotto_pinto(const Arguments& given) {
  const double modulus = given.number("E");
  const double fy = given.number("fy");
  const double initial_stress = given.number("initial_stress");
  if (std::abs(initial_stress) >= fy) given.reject("initial_stress", "must be below fy in size");
  return material_from(MenegottoPinto{modulus, fy / modulus, given.number("b"),
                                      initial_stress / modulus, given.number("R0"),
                                      given.number("cR1"), given.number("cR2"), given.number("a1"),
                                      given.number("a2"), given.number("a3"), given.number("a4")});
}

}  // namespace wythe::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "materials/steel_parameters.hpp"

namespace wythe {

HWY_EXPORT(make_menegotto_pinto);

void declare_menegotto_pinto(Registry& registry) {
  registry.materials.add(
      {"menegotto_pinto",
       "Giuffre-Menegotto-Pinto steel, with isotropic hardening and initial stress.",
       steel_parameters(
           {number("b", "Hardening modulus over E").at_least(0).below(1).defaults_to(0.01),
            number("R0", "Sharpness of the first yield").at_least(1).at_most(100).defaults_to(18.5),
            number("cR1", "Share of R0 that plastic strain removes")
                .at_least(0)
                .below(1)
                .defaults_to(0.925),
            number("cR2", "Excursion that removes half of that share").above(0).defaults_to(0.15)}),
       {}},
      [](const Arguments& given) { return HWY_DYNAMIC_DISPATCH(make_menegotto_pinto)(given); });
}

}  // namespace wythe
#endif
