"""The same scripts on both engines. All of this is skipped where OpenSeesPy is absent."""

import functools

import numpy as np
import pytest

import scripts
import wythe.opensees
from materials import history

try:
    import openseespy.opensees as theirs
except (ImportError, RuntimeError):
    pytest.skip("OpenSeesPy is not installed", allow_module_level=True)

SCRIPTS = {
    "frame_2d": functools.partial(scripts.frame, ndm=2),
    "frame_3d": functools.partial(scripts.frame, ndm=3),
    "shells": scripts.shells,
    "staged": scripts.staged_building,
}


def error(actual, expected):
    assert np.shape(actual) == np.shape(expected)
    return np.abs(np.subtract(actual, expected)).max() / (np.abs(expected).max() or 1)


@pytest.mark.parametrize("name", SCRIPTS)
def test_random_models_agree(name, tmp_path):
    worst = []
    for seed in range(12):
        expected = SCRIPTS[name](theirs, seed, folder=tmp_path)
        actual = SCRIPTS[name](wythe.opensees, seed, folder=tmp_path)
        assert actual is not None, seed
        if expected is None:  # OpenSees did not converge
            continue
        assert actual.keys() == expected.keys()
        errors = {kind: error(actual[kind], expected[kind]) for kind in expected}
        assert max(errors.values()) < 1e-7, (seed, max(errors, key=errors.get))
        worst.append(max(errors.values()))
    print(f"{name}: {len(worst)} models, largest error {max(worst):.1e}")
    assert len(worst) >= 8


LAWS = [
    ("Elastic", 200.0, 0.0, 50.0),
    ("ElasticPP", 2e5, 0.002),
    ("ElasticPP", 2e5, 0.002, -0.001, 0.0005),
    ("ElasticPPGap", 2e5, 400.0, 0.001),
    ("ElasticPPGap", 2e5, -400.0, -0.001, 0.02),
    ("ElasticPPGap", 2e5, 400.0, 0.001, 0.02, "damage"),
    ("ENT", 30.0),
    ("Steel01", 420.0, 2e5, 0.02),
    ("Steel01", 420.0, 2e5, 0.02, 0.05, 1.5, 0.03, 1.0),
    ("Steel02", 420.0, 2e5, 0.02),
    ("Steel02", 420.0, 2e5, 0.02, 18.0, 0.9, 0.2, 0.05, 1.5, 0.03, 1.0, 100.0),
    ("Concrete01", 30.0, 0.002, 0.0, 0.006),
    ("Concrete02", -30.0, -0.002, -6.0, -0.007),
    ("Concrete02", -30.0, -0.002, -6.0, -0.007, 0.2, 3.0, 900.0),
    ("MinMax", 8, "-max", 0.006),
    ("Parallel", 8, 9, "-factors", 0.5, 2.0),
]


@pytest.mark.parametrize("law", LAWS, ids=lambda law: law[0])
def test_laws_agree(law):
    def stresses(ops, seed):
        ops.wipe()
        ops.uniaxialMaterial("Steel01", 8, 420.0, 2e5, 0.1)
        ops.uniaxialMaterial("Elastic", 9, 1e5)
        ops.uniaxialMaterial(law[0], 1, *law[1:])
        ops.testUniaxialMaterial(1)
        return [
            ops.setStrain(strain) or ops.getStress() for strain in history(0.012, seed, steps=60)
        ]

    for seed in range(4):
        assert error(stresses(wythe.opensees, seed), stresses(theirs, seed)) < 1e-6


def test_block_and_model_queries_agree():
    def answers(ops):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.section("ElasticMembranePlateSection", 1, 1.0, 0.2, 0.1, 0.0)
        points = [
            1,
            0.0,
            0.0,
            0.0,
            2,
            4.0,
            0.0,
            0.0,
            3,
            4.0,
            3.0,
            1.0,
            4,
            0.0,
            3.0,
            0.0,
            5,
            2.0,
            -0.5,
            0.3,
        ]
        ops.block2D(3, 2, 10, 100, "ShellMITC4", 1, *points)
        ops.fixX(0.0, 1, 0, 1, 0, 0, 0)
        ops.mass(11, *[2.0] * 6)
        ops.equalDOF(11, 12, 1, 2)
        nodes, elements = ops.getNodeTags(), ops.getEleTags()
        return np.concatenate(
            [
                np.ravel(answer)
                for answer in (
                    nodes,
                    elements,
                    [ops.nodeCoord(node) for node in nodes],
                    [ops.eleNodes(tag) for tag in elements],
                    ops.getEleClassTags(),
                    ops.getFixedNodes(),
                    ops.getFixedDOFs(10),
                    ops.nodeMass(11),
                    ops.nodeBounds(),
                    ops.getNDM(),
                    ops.getNDF(11),
                    ops.getConstrainedNodes(),
                    ops.getRetainedNodes(),
                )
            ]
        )

    assert error(answers(wythe.opensees), answers(theirs)) < 1e-12


@pytest.mark.parametrize("integrator", [("LoadControl", 0.45), ("DisplacementControl", 2, 1, 0.45)])
def test_linear_algorithm_agrees(integrator):
    def answers(ops):
        ops.wipe()
        ops.model("basic", "-ndm", 1, "-ndf", 1)
        ops.uniaxialMaterial("Steel02", 1, 1.0, 1.0, 0.2, 3.0, 0.9, 0.15)
        for node in range(3):
            ops.node(node, 1.0 * node)
        for tag, area in ((1, 1.0), (2, 0.7)):
            ops.element("Truss", tag, tag - 1, tag, area, 1)
        ops.fix(0, 1)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        ops.load(2, 1.0)
        ops.algorithm("Linear")
        ops.integrator(*integrator)
        ops.analysis("Static", "-noWarnings")
        return [
            (ops.analyze(1), ops.getTime(), ops.nodeDisp(1, 1), ops.nodeDisp(2, 1))
            for _ in range(6)
        ]

    assert error(answers(wythe.opensees), answers(theirs)) < 1e-4
