"""Every material, by keyword; None leaves a key out.

Written by scripts/write_python_plugins.py from the declarations in C++.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from numpy.typing import ArrayLike

from wythe import _core


def backlash(
    *,
    material: _core.Material,
    slack: float,
) -> _core.Material:
    """Another material, which is strained only beyond a free play on each side of zero.

    Args:
        material: The material once it bears.
        slack: Free play on each side.
    """
    keys = {
        "material": material,
        "slack": slack,
    }
    return _core.material("backlash", keys)


def bilinear(
    *,
    fy: float,
    E: float,
    fy_compression: float | None = None,
    b: float | None = None,
    a1: float | None = None,
    a2: float | None = None,
    a3: float | None = None,
    a4: float | None = None,
    initial_stress: float | None = None,
) -> _core.Material:
    """Elastic, then plastic with kinematic and isotropic hardening.

    Args:
        fy: Yield stress [stress].
        E: Elastic modulus [stress].
        fy_compression: Yield stress in compression; by default fy [stress].
        b: Hardening modulus over E. Default 0.
        a1: Growth of the yield stress in compression. Default 0.
        a2: Strain amplitude, in yield strains, that gives a1. Default 1.
        a3: Growth of the yield stress in tension. Default 0.
        a4: Strain amplitude, in yield strains, that gives a3. Default 1.
        initial_stress: Prestress, applied as a strain of initial_stress / E [stress]. Default 0.
    """
    keys = {
        "fy": fy,
        "E": E,
        "fy_compression": fy_compression,
        "b": b,
        "a1": a1,
        "a2": a2,
        "a3": a3,
        "a4": a4,
        "initial_stress": initial_stress,
    }
    return _core.material("bilinear", keys)


def cable(
    *,
    material: _core.Material,
) -> _core.Material:
    """Another material as a tendon: it unloads elastically, and goes slack rather than push.

    Args:
        material: The curve in tension.
    """
    keys = {
        "material": material,
    }
    return _core.material("cable", keys)


def compression_only(
    *,
    E: float,
    strength: float | None = None,
    b: float | None = None,
    gap: float | None = None,
    recentres: bool | None = None,
) -> _core.Material:
    """Contact: bears in compression and opens freely.

    Args:
        E: Modulus while it bears [stress].
        strength: Stress at which it yields and takes a permanent set [stress].
        b: Modulus after yield, over E. Default 0.
        gap: Strain that it takes to begin bearing. Default 0.
        recentres: Whether the set follows the strain back towards the gap, as a ratchet's does.
            Default false.
    """
    keys = {
        "E": E,
        "strength": strength,
        "b": b,
        "gap": gap,
        "recentres": recentres,
    }
    return _core.material("compression_only", keys)


def elastic(
    *,
    E: float,
) -> _core.Material:
    """Linear, uniaxial.

    Args:
        E: Elastic modulus [stress].
    """
    keys = {
        "E": E,
    }
    return _core.material("elastic", keys)


def elastic_plane_stress(
    *,
    E: float,
    nu: float,
) -> _core.Material:
    """Linear and isotropic, in plane stress.

    Args:
        E: Elastic modulus [stress].
        nu: Poisson's ratio.
    """
    keys = {
        "E": E,
        "nu": nu,
    }
    return _core.material("elastic_plane_stress", keys)


def kent_park(
    *,
    fm: float,
    curve: Literal["plain", "modified"] | None = None,
    peak_strain: float | None = None,
    crushing_strain: float | None = None,
    residual_ratio: float | None = None,
    confinement: Mapping[str, Any] | None = None,
    reference_size: float | None = None,
) -> _core.Material:
    """Kent-Park masonry or concrete with no tension, and Karsan-Jirsa unloading.

    Args:
        fm: Unconfined compressive strength [stress].
        curve: 'plain' peaks at K fm at a strain of 0.002 K; 'modified' is the masonry curve, which
            rises along 1.035 K fm (2 e/0.002 - (e/0.002)^2) to a strain of 0.00163 K. Default
            "plain".
        peak_strain: Unconfined strain at the peak; by default 0.002 or 0.00163.
        crushing_strain: Strain at the end of the fall; by default from Kent and Park's slope Z,
            which needs fm in MPa.
        residual_ratio: Stress after crushing, over fm. Default 0.2.
        confinement: Confining steel, which gives K = 1 + ratio fy / fm and a slower fall.
            ratio: Volume ratio of the steel.
            fy: Its yield stress [stress].
            core_width: Width of the confined core [length].
            spacing: Spacing of the plates or ties [length].
        reference_size: Element size that the softening slopes belong to; they scale with each
            element's size over it. Without it they are not scaled [length].
    """
    keys = {
        "fm": fm,
        "curve": curve,
        "peak_strain": peak_strain,
        "crushing_strain": crushing_strain,
        "residual_ratio": residual_ratio,
        "confinement": confinement,
        "reference_size": reference_size,
    }
    return _core.material("kent_park", keys)


def kent_park_plane_stress(
    *,
    fm: float,
    curve: Literal["plain", "modified"] | None = None,
    peak_strain: float | None = None,
    crushing_strain: float | None = None,
    residual_ratio: float | None = None,
    confinement: Mapping[str, Any] | None = None,
    reference_size: float | None = None,
    ft: float | None = None,
    ultimate_tensile_strain: float | None = None,
    cracks: Literal["rotating", "fixed"] | None = None,
    shear_retention: float | None = None,
    softening_floor: float | None = None,
) -> _core.Material:
    """Plane-stress Kent-Park masonry that cracks, closes and crushes.

    Args:
        fm: Unconfined compressive strength [stress].
        curve: 'plain' peaks at K fm at a strain of 0.002 K; 'modified' is the masonry curve, which
            rises along 1.035 K fm (2 e/0.002 - (e/0.002)^2) to a strain of 0.00163 K. Default
            "plain".
        peak_strain: Unconfined strain at the peak; by default 0.002 or 0.00163.
        crushing_strain: Strain at the end of the fall; by default from Kent and Park's slope Z,
            which needs fm in MPa.
        residual_ratio: Stress after crushing, over fm. Default 0.2.
        confinement: Confining steel, which gives K = 1 + ratio fy / fm and a slower fall.
            ratio: Volume ratio of the steel.
            fy: Its yield stress [stress].
            core_width: Width of the confined core [length].
            spacing: Spacing of the plates or ties [length].
        reference_size: Element size that the softening slopes belong to; they scale with each
            element's size over it. Without it they are not scaled [length].
        ft: Tensile strength; by default 0.05 fm [stress].
        ultimate_tensile_strain: Strain at which a crack carries no stress. Default 0.001.
        cracks: Whether cracks follow the principal strain or keep their first direction. Default
            "rotating".
        shear_retention: Fixed cracks: shear modulus over its uncracked value. Default 0.1.
        softening_floor: Rotating cracks: least share of the compressive strength that cracking
            leaves. Default 0.3.
    """
    keys = {
        "fm": fm,
        "curve": curve,
        "peak_strain": peak_strain,
        "crushing_strain": crushing_strain,
        "residual_ratio": residual_ratio,
        "confinement": confinement,
        "reference_size": reference_size,
        "ft": ft,
        "ultimate_tensile_strain": ultimate_tensile_strain,
        "cracks": cracks,
        "shear_retention": shear_retention,
        "softening_floor": softening_floor,
    }
    return _core.material("kent_park_plane_stress", keys)


def menegotto_pinto(
    *,
    fy: float,
    E: float,
    b: float | None = None,
    R0: float | None = None,
    cR1: float | None = None,
    cR2: float | None = None,
    a1: float | None = None,
    a2: float | None = None,
    a3: float | None = None,
    a4: float | None = None,
    initial_stress: float | None = None,
) -> _core.Material:
    """Giuffre-Menegotto-Pinto steel, with isotropic hardening and initial stress.

    Args:
        fy: Yield stress [stress].
        E: Elastic modulus [stress].
        b: Hardening modulus over E. Default 0.01.
        R0: Sharpness of the first yield. Default 18.5.
        cR1: Share of R0 that plastic strain removes. Default 0.925.
        cR2: Excursion that removes half of that share. Default 0.15.
        a1: Growth of the yield stress in compression. Default 0.
        a2: Strain amplitude, in yield strains, that gives a1. Default 1.
        a3: Growth of the yield stress in tension. Default 0.
        a4: Strain amplitude, in yield strains, that gives a3. Default 1.
        initial_stress: Prestress, applied as a strain of initial_stress / E [stress]. Default 0.
    """
    keys = {
        "fy": fy,
        "E": E,
        "b": b,
        "R0": R0,
        "cR1": cR1,
        "cR2": cR2,
        "a1": a1,
        "a2": a2,
        "a3": a3,
        "a4": a4,
        "initial_stress": initial_stress,
    }
    return _core.material("menegotto_pinto", keys)


def parallel(
    *,
    materials: Sequence[_core.Material],
    factors: ArrayLike | None = None,
) -> _core.Material:
    """Materials that share a strain, and add their stresses.

    Args:
        materials: The members.
        factors: On each one's stress; by default 1.
    """
    keys = {
        "materials": materials,
        "factors": factors,
    }
    return _core.material("parallel", keys)


def series(
    *,
    materials: Sequence[_core.Material],
) -> _core.Material:
    """Materials that share a stress, and add their strains.

    Args:
        materials: The members.
    """
    keys = {
        "materials": materials,
    }
    return _core.material("series", keys)


def smeared_rebar(
    *,
    material: _core.Material,
    angle: float,
) -> _core.Material:
    """Parallel bars as a plane-stress layer, whose thickness is their area per unit width.

    Args:
        material: The steel.
        angle: From the shell's x axis towards its y axis [degree].
    """
    keys = {
        "material": material,
        "angle": angle,
    }
    return _core.material("smeared_rebar", keys)


def strain_limits(
    *,
    material: _core.Material,
    min: float | None = None,
    max: float | None = None,
) -> _core.Material:
    """Another material, which carries nothing once its strain has reached a limit.

    Args:
        material: The material before failure.
        min: Strain at failure in compression.
        max: Strain at failure in tension.
    """
    keys = {
        "material": material,
        "min": min,
        "max": max,
    }
    return _core.material("strain_limits", keys)


def tension_only(
    *,
    E: float,
    strength: float | None = None,
    b: float | None = None,
    gap: float | None = None,
    recentres: bool | None = None,
) -> _core.Material:
    """Bears in tension and goes slack in compression.

    Args:
        E: Modulus while it bears [stress].
        strength: Stress at which it yields and takes a permanent set [stress].
        b: Modulus after yield, over E. Default 0.
        gap: Strain that it takes to begin bearing. Default 0.
        recentres: Whether the set follows the strain back towards the gap, as a ratchet's does.
            Default false.
    """
    keys = {
        "E": E,
        "strength": strength,
        "b": b,
        "gap": gap,
        "recentres": recentres,
    }
    return _core.material("tension_only", keys)


def yassin_concrete(
    *,
    fm: float,
    curve: Literal["plain", "modified"] | None = None,
    peak_strain: float | None = None,
    crushing_strain: float | None = None,
    residual_ratio: float | None = None,
    confinement: Mapping[str, Any] | None = None,
    reference_size: float | None = None,
    unloading_ratio: float | None = None,
    ft: float,
    tension_softening: float | None = None,
) -> _core.Material:
    """Kent-Park masonry or concrete with tension softening, and loops in unloading.

    Args:
        fm: Unconfined compressive strength [stress].
        curve: 'plain' peaks at K fm at a strain of 0.002 K; 'modified' is the masonry curve, which
            rises along 1.035 K fm (2 e/0.002 - (e/0.002)^2) to a strain of 0.00163 K. Default
            "plain".
        peak_strain: Unconfined strain at the peak; by default 0.002 or 0.00163.
        crushing_strain: Strain at the end of the fall; by default from Kent and Park's slope Z,
            which needs fm in MPa.
        residual_ratio: Stress after crushing, over fm. Default 0.2.
        confinement: Confining steel, which gives K = 1 + ratio fy / fm and a slower fall.
            ratio: Volume ratio of the steel.
            fy: Its yield stress [stress].
            core_width: Width of the confined core [length].
            spacing: Spacing of the plates or ties [length].
        reference_size: Element size that the softening slopes belong to; they scale with each
            element's size over it. Without it they are not scaled [length].
        unloading_ratio: Reloading slope at the crushing strain, over the initial one. Default 0.1.
        ft: Tensile strength [stress].
        tension_softening: Size of the slope after cracking; by default a tenth of the initial one
            [stress].
    """
    keys = {
        "fm": fm,
        "curve": curve,
        "peak_strain": peak_strain,
        "crushing_strain": crushing_strain,
        "residual_ratio": residual_ratio,
        "confinement": confinement,
        "reference_size": reference_size,
        "unloading_ratio": unloading_ratio,
        "ft": ft,
        "tension_softening": tension_softening,
    }
    return _core.material("yassin_concrete", keys)
