// Turns a law, a pure function of one point, into a material. See libfem/simd.hpp for the guard.
//
// A law is a struct with
//   History             a struct of named Reals, all zero in the virgin state;
//   modulus             its initial modulus;
//   respond(point, history) const
//                       `history` comes in as committed and goes out as the trial;
//   outputs             optional: names for the leading fields of History.
#if defined(WYTHE_LAW_PASS) == defined(HWY_TARGET_TOGGLE)
#ifdef WYTHE_LAW_PASS
#undef WYTHE_LAW_PASS
#else
#define WYTHE_LAW_PASS
#endif

#include "libfem/simd.hpp"
#include "materials/law_material.hpp"

HWY_BEFORE_NAMESPACE();
namespace wythe::HWY_NAMESPACE {

struct UniaxialPoint {
  Real strain;
  Real size;  ///< the width of the softening band, or 0
};

struct UniaxialResponse {
  Real stress;
  Real tangent;
};

struct PlanePoint {
  Real strain[3];
  Real size;
  Real least_modulus;  ///< the law raises its principal moduli to this
};

struct PlaneResponse {
  Real stress[3];
  Real tangent[packed_size(3)];
};

/// A struct of Reals, seen as an array.
template <class Struct>
struct Fields {
  static constexpr std::size_t count = sizeof(Struct) / sizeof(Real);
  Real values[count];
};

/// `where` on every field of a struct of Reals.
template <class Struct>
HWY_INLINE Struct where_fields(Mask condition, const Struct& yes, const Struct& no) {
  auto chosen = __builtin_bit_cast(Fields<Struct>, yes);
  const auto other = __builtin_bit_cast(Fields<Struct>, no);
  for (std::size_t f = 0; f < chosen.count; ++f) {
    chosen.values[f] = where(condition, chosen.values[f], other.values[f]);
  }
  return __builtin_bit_cast(Struct, chosen);
}

template <class Law>
class Kernel final : public LawKernel {
 public:
  explicit Kernel(const Law& law) : LawKernel(traits_of(law)), law_(law) {}

  void run(const Trial& trial, const double* sizes, PointBatch& points) const override {
    const Law law = law_;  // a local copy cannot alias the arrays
    const Real least = trial.tangent == TangentKind::positive ? least_modulus_ratio * law.modulus
                                                              : -hwy::HighestValue<double>();
    const std::size_t count = padded(points.size());
    for (std::size_t i = 0; i < count; i += lanes) {
      const std::size_t place = i / max_lanes * max_lanes * fields + i % max_lanes;
      Fields<History> stored;
      for (std::size_t f = 0; f < fields; ++f) {
        stored.values[f] = load(trial.committed + place + f * max_lanes);
      }
      History history = __builtin_bit_cast(History, stored);
      if constexpr (is_uniaxial) {
        const auto [stress, tangent] =
            law.respond({load(points.strain[0] + i), load(sizes + i)}, history);
        store(stress, points.stress[0] + i);
        store(max(tangent, least), points.tangent[0] + i);
      } else {
        PlanePoint point{.strain = {}, .size = load(sizes + i), .least_modulus = least};
        for (int c = 0; c < 3; ++c) point.strain[c] = load(points.strain[c] + i);
        const PlaneResponse response = law.respond(point, history);
        for (int c = 0; c < 3; ++c) store(response.stress[c], points.stress[c] + i);
        for (int c = 0; c < packed_size(3); ++c) store(response.tangent[c], points.tangent[c] + i);
      }
      stored = __builtin_bit_cast(Fields<History>, history);
      for (std::size_t f = 0; f < fields; ++f) {
        store(stored.values[f], trial.history + place + f * max_lanes);
      }
    }
  }

 private:
  using History = typename Law::History;
  static constexpr std::size_t fields = Fields<History>::count;
  static constexpr bool is_uniaxial =
      requires(Law law, UniaxialPoint point, History history) { law.respond(point, history); };

  static Traits traits_of(const Law& law) {
    Traits made{StressState::uniaxial, fields, {}, 0};
    if constexpr (!is_uniaxial) {
      made.state = StressState::plane_stress;
      made.shear_modulus = law.shear_modulus();
    }
    if constexpr (requires { Law::outputs; }) {
      for (const char* name : Law::outputs) made.outputs.emplace_back(name);
    }
    return made;
  }

  Law law_;
};

template <class Law>
MaterialPtr material_from(const Law& law) {
  return material_of(new Kernel<Law>(law));
}

}  // namespace wythe::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
