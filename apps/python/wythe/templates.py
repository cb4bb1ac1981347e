"""Every template, by keyword; None leaves a key out.

Written by scripts/write_python_plugins.py from the declarations in C++.
"""

from collections.abc import Mapping
from typing import Any


def flexural_arm(
    *,
    length: float,
    depth: float,
    tip_depth: float,
    thickness: float,
    segments: int | None = None,
    depth_fibers: int | None = None,
    thickness_fibers: int | None = None,
    fy: float,
    fu: float | None = None,
    axial_load: float | None = None,
    protocol: Mapping[str, Any],
) -> dict[str, Any]:
    """A tapered steel dissipator, cycled at its pin.

    Args:
        length: From the root to the pin [mm].
        depth: Depth at the root [mm].
        tip_depth: Depth at the pin [mm].
        thickness: Thickness of a plate [mm].
        segments: Beam-columns along the taper. Default 8.
        depth_fibers: Fibers over the depth. Default 24.
        thickness_fibers: Fibers over the thickness. Default 6.
        fy: Yield stress [MPa].
        fu: Tensile strength; on record only, the model does not use it [MPa].
        axial_load: Constant; compression is positive [N]. Default 0.
        protocol: From wythe.protocols.
    """
    keys = {
        "length": length,
        "depth": depth,
        "tip_depth": tip_depth,
        "thickness": thickness,
        "segments": segments,
        "depth_fibers": depth_fibers,
        "thickness_fibers": thickness_fibers,
        "fy": fy,
        "fu": fu,
        "axial_load": axial_load,
    }
    return {"flexural_arm": keys, "protocol": protocol}


def rocking_wall(
    *,
    length: float,
    height: float,
    thickness: float,
    storeys: int | None = None,
    axial_stress: float | None = None,
    mesh_size: float | None = None,
    masonry: Mapping[str, Any],
    vertical_steel: Mapping[str, Any] | None = None,
    horizontal_steel: Mapping[str, Any] | None = None,
    slab: Mapping[str, Any] | None = None,
    bed: Mapping[str, Any] | None = None,
    steel_base: Mapping[str, Any] | None = None,
    confinement: Mapping[str, Any] | None = None,
    arms: Mapping[str, Any] | None = None,
    tendons: Mapping[str, Any] | None = None,
    protocol: Mapping[str, Any],
) -> dict[str, Any]:
    """A controlled rocking masonry wall of shells, pushed at its top.

    Args:
        length: Of the wall [mm].
        height: From the joint to the load, with any steel base [mm].
        thickness: Fully grouted [mm].
        storeys: Of equal height, each with a slab on top. Default 1.
        axial_stress: All gravity load over the gross area; it acts at the top [MPa]. Default 0.
        mesh_size: Of the shells [mm]. Default 100.
        masonry: The kent_park_plane_stress law.
            fm: Unconfined compressive strength [MPa].
            curve: 'plain' peaks at K fm at a strain of 0.002 K; 'modified' is the masonry curve,
                which rises along 1.035 K fm (2 e/0.002 - (e/0.002)^2) to a strain of 0.00163 K.
                Default "modified".
            peak_strain: Unconfined strain at the peak; by default 0.002 or 0.00163.
            crushing_strain: Strain at the end of the fall; by default from Kent and Park's slope
                Z, which needs fm in MPa.
            residual_ratio: Stress after crushing, over fm. Default 0.2.
            reference_size: Element size that the softening slopes belong to [mm]. Default 72.
            ft: Tensile strength; by default 0.05 fm [MPa].
            ultimate_tensile_strain: Strain at which a crack carries no stress. Default 0.001.
            cracks: Whether cracks follow the principal strain or keep their first direction.
                Default "fixed".
            shear_retention: Fixed cracks: shear modulus over its uncracked value. Default 0.1.
            softening_floor: Rotating cracks: least share of the compressive strength that cracking
                leaves. Default 0.3.
        vertical_steel: Smeared bars; they do not cross the joint.
            ratio: Steel area over gross area: 0.0036 for 0.36%.
            fy: Yield stress [MPa].
            fracture_strain: Strain at which the bars break. Default 0.15.
        horizontal_steel: Smeared bars.
            ratio: Steel area over gross area: 0.0036 for 0.36%.
            fy: Yield stress [MPa].
            fracture_strain: Strain at which the bars break. Default 0.15.
        slab: An elastic beam at each floor, held against movement out of the plane.
            thickness: Its depth (assumed) [mm]. Default 100.
            width: The width that acts with the wall (assumed) [mm]. Default 600.
            E: Elastic modulus (assumed) [MPa]. Default 25000.
        bed: The joint under the wall, which bears only in compression.
            stiffness: Pressure over settlement (calibrated) [MPa/mm]. Default 50.
            strength: Pressure at which it crushes (calibrated) [MPa]. Default 50.
            friction: Coefficient of friction, in a wall with no arms (assumed). Default 0.7.
            spring_spacing: Largest distance between its springs [mm]. Default 12.
        steel_base: An elastic base in place of the lowest masonry.
            height: Its height [mm].
            thickness: Of a solid plate as stiff as the base (assumed) [mm]. Default 30.
        confinement: Plates in the bed joints of both toes.
            height: From the lowest masonry [mm].
            length: From each end [mm].
            K: Confined over unconfined strength.
            fy: Yield stress of the plates (assumed) [MPa]. Default 300.
            spacing: Between the plates (assumed) [mm]. Default 95.
        arms: Flexural arms, which point outwards from the ground and carry the base shear.
            offsets: Of the pins, from the centre line; each is mirrored [mm].
            per_pin: Arms on each pin. Default 2.
            pin_height: Above the joint; by default half the steel base, or 150 (assumed) [mm].
            slack: Free play of a pin, up and down (calibrated) [mm]. Default 1.
            anchor_stiffness: Of one arm's anchorage, vertically (calibrated) [N/mm]. Default 5000.
            axial_stiffness: Of one arm's anchorage, along the arm (calibrated) [N/mm]. Default
                30000.
            length: From the root to the pin [mm].
            depth: Depth at the root [mm].
            tip_depth: Depth at the pin [mm].
            thickness: Thickness of a plate [mm].
            segments: Beam-columns along the taper. Default 8.
            depth_fibers: Fibers over the depth. Default 24.
            thickness_fibers: Fibers over the thickness. Default 6.
            fy: Yield stress [MPa].
            fu: Tensile strength; on record only, the model does not use it [MPa].
        tendons: Unbonded tendons from the ground to the top.
            positions: From the centre line [mm].
            area: Of each [mm^2].
            force: In each, once the wall has shortened [N].
            fy: Yield stress [MPa].
            E: Elastic modulus [MPa]. Default 190000.
        protocol: From wythe.protocols.
    """
    keys = {
        "length": length,
        "height": height,
        "thickness": thickness,
        "storeys": storeys,
        "axial_stress": axial_stress,
        "mesh_size": mesh_size,
        "masonry": masonry,
        "vertical_steel": vertical_steel,
        "horizontal_steel": horizontal_steel,
        "slab": slab,
        "bed": bed,
        "steel_base": steel_base,
        "confinement": confinement,
        "arms": arms,
        "tendons": tendons,
    }
    return {"rocking_wall": keys, "protocol": protocol}
