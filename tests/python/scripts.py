"""Seeded random OpenSeesPy scripts. Each takes an engine, and returns all that it asked of it."""

import itertools
import random

import numpy as np

SECTION_QUERIES = [
    "section 1 force",
    "section 2 deformation",
    "section 1 stiffness",
    "integrationPoints",
    "integrationWeights",
    "section 2 fiber 0.11 0.07 stressStrain",
    "section 1 fiber 0.2 0.1 2 stress",
]
RULES = [
    ("Lobatto", 1, 5),
    ("Legendre", 1, 3),
    ("Radau", 1, 4),
    ("NewtonCotes", 1, 5),
    ("Trapezoidal", 1, 6),
    ("HingeRadau", 1, 0.2, 1, 0.25, 3),
    ("HingeRadauTwo", 1, 0.4, 1, 0.3, 3),
    ("HingeMidpoint", 1, 0.4, 1, 0.3, 1),
    ("HingeEndpoint", 1, 0.4, 1, 0.3, 1),
    ("UserDefined", 3, 1, 1, 1, 0.1, 0.5, 0.9, 0.3, 0.4, 0.3),
    ("FixedLocation", 3, 1, 1, 1, 0.1, 0.45, 0.9),
    ("LowOrder", 4, 1, 1, 1, 1, 0.0, 1.0, 0.3, 0.7, 0.1, 0.1),
    ("MidDistance", 3, 1, 1, 1, 0.1, 0.5, 0.8),
]


class Answers(dict):
    """By kind of quantity, every value that was asked for."""

    def add(self, kind, values):
        self.setdefault(kind, []).extend(np.ravel(values))

    def add_state(self, ops, queries):
        ops.reactions()
        self.add("time", ops.getTime())
        for node in sorted(ops.getNodeTags()):
            self.add("displacements", ops.nodeDisp(node))
            self.add("reactions", ops.nodeReaction(node))
        for element, asked in queries.items():
            self.add("element forces", ops.eleForce(element))
            for query in asked:
                self.add(query, ops.eleResponse(element, *query.split()))

    def add_files(self, folder):
        for path in sorted(folder.iterdir()):
            rows = np.loadtxt(path, ndmin=2)
            self.add(f"file {path.name}", rows)
            self.add(f"shape {path.name}", rows.shape)


def start_analysis(ops, handler="Transformation"):
    ops.constraints(handler)
    ops.numberer("RCM")
    ops.system("FullGeneral")
    ops.test("NormDispIncr", 1e-10, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")


def add_recorders(ops, folder, nodes, elements, dofs):
    def record(kind, name, *arguments):
        ops.recorder(kind, "-file", str(folder / name), "-precision", 12, *arguments)

    record("Node", "disp", "-time", "-node", *nodes, "-dof", *dofs, "disp")
    record("Node", "reaction", "-nodeRange", 1, 3, "-dof", *dofs, "reaction")
    record("Element", "force", "-time", "-ele", *elements, "globalForce")
    record("EnvelopeNode", "envelope", "-node", *nodes, "-dof", *dofs, "disp")


def add_frame_sections(ops, draw, ndm):
    """1: reinforced concrete, perhaps with shear; 3: elastic. In MN and m."""
    concrete = draw.choice(
        [
            ("Concrete01", 1, -30.0, -0.002, -25.0, -0.02),
            ("Concrete02", 1, -30.0, -0.002, -25.0, -0.02, 0.1, 1.0, 20.0),
        ]
    )
    ops.uniaxialMaterial(*concrete)
    ops.uniaxialMaterial(
        *draw.choice(
            [("Steel01", 2, 400.0, 2e5, 0.03), ("Steel02", 2, 400.0, 2e5, 0.03, 18.0, 0.925, 0.15)]
        )
    )
    ops.uniaxialMaterial("Steel01", 3, 0.2, 600.0, 0.3)
    ops.uniaxialMaterial("Elastic", 4, 900.0)
    ops.section("Fiber", 2, *(["-GJ", 40.0] if ndm == 3 else []))
    ops.patch("rect", 1, 6, 4, -0.2, -0.15, 0.1, 0.15)
    ops.patch("quad", 1, 3, 3, 0.1, -0.15, 0.25, -0.1, 0.22, 0.12, 0.1, 0.15)
    ops.patch("circ", 1, 5, 2, 0.0, 0.0, 0.02, 0.06, 10.0, 300.0)
    ops.layer("straight", 2, 3, 6e-4, -0.16, -0.11, -0.16, 0.11)
    ops.layer("circ", 2, 5, 5e-4, 0.08, 0.0, 0.11)
    ops.fiber(0.2, 0.03, 4e-4, 2)
    ops.section(
        "Aggregator",
        1,
        *draw.choice([(3, "Vy"), (4, "Vy")]),
        *([4, "Vz"] if ndm == 3 else []),
        "-section",
        2,
    )
    ops.section("Aggregator", 4, *([3, "T"] if ndm == 3 else [4, "Vy"]), "-section", 2)
    ops.section(
        "Elastic", 3, *([3e4, 0.15, 2e-3] if ndm == 2 else [3e4, 0.15, 2e-3, 1e-3, 1.2e4, 3e-3])
    )


def frame(ops, seed, ndm, folder):
    """Two storeys of mixed members, under gravity and then a cycle past yield."""
    draw, answers = random.Random(seed), Answers()
    ndf = 3 * (ndm - 1)
    ops.wipe()
    ops.model("basic", "-ndm", ndm, "-ndf", ndf)
    add_frame_sections(ops, draw, ndm)
    lines = [(0.0,), (4.0,), (9.0,)] if ndm == 2 else [(0.0, 0.0), (4.0, 0.5), (1.0, 5.0)]
    for floor, line in itertools.product(range(3), range(3)):
        ops.node(
            10 * floor + line + 1, *(x + draw.uniform(-0.3, 0.3) for x in lines[line]), 3.0 * floor
        )
    (ops.fixY if ndm == 2 else ops.fixZ)(0.0, *[1] * ndf)
    queries = {}

    def add_member(first, second, vecxz):
        tag = len(queries) + 1
        kinematics = draw.choice(["Linear", "PDelta", "Corotational"][: 5 - ndm])
        offsets = ["-jntOffset", *(draw.uniform(-0.1, 0.1) for _ in range(2 * ndm))]
        ops.geomTransf(
            kinematics,
            tag,
            *vecxz[: 3 * (ndm - 2)],
            *(offsets if kinematics == "Linear" and draw.random() < 0.4 else []),
        )
        kind = draw.choice(
            ["elasticBeamColumn", "dispBeamColumn", "forceBeamColumn", "nonlinearBeamColumn"]
        )
        queries[tag] = ["localForce", "basicForce"]
        if kind == "elasticBeamColumn":
            properties = [0.15, 3e4, 2e-3] if ndm == 2 else [0.15, 3e4, 1.2e4, 3e-3, 1e-3, 2e-3]
            release = [
                "-release" if ndm == 2 else draw.choice(["-releasez", "-releasey"]),
                draw.randrange(3),
            ]
            ops.element(
                kind,
                tag,
                first,
                second,
                *draw.choice([properties, [3]]),
                tag,
                *(release if first > 10 else []),
            )
        elif kind == "nonlinearBeamColumn":
            ops.element(kind, tag, first, second, 4, draw.choice([2, 4]), tag)
        else:
            name, *arguments = draw.choice(RULES)
            ops.beamIntegration(name, tag, *arguments)
            ops.element(kind, tag, first, second, tag, tag)
            queries[tag] += [
                "basicDeformation",
                *SECTION_QUERIES[: 5 if name == "HingeRadau" else None],
            ]
        return tag

    beams = []
    for floor, line in itertools.product((1, 2), range(3)):
        add_member(10 * floor - 9 + line, 10 * floor + 1 + line, [1.0, draw.uniform(-1, 1), 0.0])
        if ndm == 3 or line < 2:
            beams.append(
                add_member(10 * floor + 1 + line, 10 * floor + 1 + (line + 1) % 3, [0.0, 0.0, 1.0])
            )
    ops.element(draw.choice(["Truss", "corotTruss"]), 50, 1, 12, 2e-4, 2)
    queries[50] = ["axialForce", "material stress"]
    ops.node(30, *ops.nodeCoord(23))
    ops.fix(30, *[1] * ndf)
    ops.uniaxialMaterial("ElasticPP", 5, 2.0, 0.01)
    orient = [draw.uniform(0.5, 1), draw.uniform(-1, 1), 0.0, -1.0, 2.0, 0.0 if ndm == 2 else 1.0]
    ops.element("zeroLength", 51, 30, 23, "-mat", 5, 5, "-dir", 1, ndf, "-orient", *orient)
    queries[51] = ["deformation", "material 1 stress"]
    ops.node(31, *(x + 0.5 for x in ops.nodeCoord(22)))
    ops.rigidLink("beam", 22, 31)

    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(31, *(draw.uniform(-0.02, 0.02) for _ in range(ndf)))
    for node in (21, 22, 23):
        ops.load(node, *[0.0] * (ndm - 1), -0.3, *[0.0] * (ndf - ndm))
    for tag in beams:
        ops.eleLoad(
            "-ele", tag, "-type", "-beamUniform", *(draw.uniform(-0.01, 0.01) for _ in range(ndm))
        )
        # OpenSees leaves a point load's moment in a released end, and misplaces the shear of Pz.
        if ndm == 2 or ops.getEleClassTags(tag) != [5]:
            across = [-0.01, 0.0][: ndm - 1]
            ops.eleLoad("-ele", tag, "-type", "-beamPoint", *across, draw.uniform(0.1, 0.9), 0.004)
    add_recorders(ops, folder, [21, 12], [1, 50], [1, 2])
    start_analysis(ops)
    if ops.analyze(4):
        return None
    answers.add_state(ops, queries)
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1, "-fact", 2.0)
    for node, force in ((11, 0.5), (21, 1.0)):
        ops.load(node, force, *[0.0] * (ndf - 1))
    for step, count in ((0.002, 30), (-0.003, 35)):
        ops.integrator("DisplacementControl", 21, 1, step)
        if ops.analyze(count):
            return None
        answers.add_state(ops, queries)
    ops.wipe()
    answers.add_files(folder)
    return answers


def shells(ops, seed, folder):
    """A distorted, folded sheet at any orientation, with yielding bars, under imposed motion."""
    draw, answers = random.Random(seed), Answers()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.nDMaterial("ElasticIsotropic", 1, 2e4, 0.2)
    ops.uniaxialMaterial("Steel02", 1, 300.0, 2e5, 0.02, 18.0, 0.925, 0.15)
    ops.nDMaterial("PlateRebar", 2, 1, draw.uniform(0, 180))
    ops.nDMaterial("PlateRebar", 3, 1, 90.0)
    ops.nDMaterial("PlaneStress", 4, 1)
    ops.nDMaterial("PlateFromPlaneStress", 5, 4, 3e3)
    ops.section("LayeredShell", 1, 5, 1, 0.03, 2, 0.004, 5, 0.06, 3, 0.002, 1, 0.04)
    ops.section("ElasticMembranePlateSection", 2, 3e4, 0.25, 0.1, 0.0, draw.uniform(0.3, 1))
    ops.section("PlateFiber", 3, 1, 0.12)
    turn, _ = np.linalg.qr([[draw.gauss(0, 1) for _ in range(3)] for _ in range(3)])
    warp = draw.choice([0, 0.02])
    for j, i in itertools.product(range(4), range(5)):
        along, up = i + draw.uniform(-0.2, 0.2) * (i != 2), j + draw.uniform(-0.2, 0.2)
        place = [min(along, 2), max(along - 2, 0), up] + warp * np.array(
            [draw.random(), draw.random(), 0]
        )
        ops.node(1 + i + 5 * j, *(turn @ place).tolist())
    queries = {}
    for j, i in itertools.product(range(3), range(4)):
        low = 1 + i + 5 * j
        ops.element("ShellMITC4", low, low, low + 1, low + 6, low + 5, draw.choice([1, 1, 2, 3]))
        queries[low] = ["stresses", "strains", "material 2 force"]
    for node in range(1, 6):
        ops.fix(node, *[1] * 6)
    ops.equalDOF(17, 19, 1, 5)
    ops.timeSeries("Path", 1, "-time", 0.0, 1.0, 3.0, 9.0, "-values", 0.0, 1.0, -0.7, 0.0)
    ops.timeSeries("Constant", 2)
    ops.pattern("Plain", 1, 1)
    ops.sp(20, 1, 0.08)
    ops.sp(16, 3, -0.05)
    ops.pattern("Plain", 2, 2)
    ops.load(18, *(draw.uniform(-0.1, 0.1) for _ in range(6)))
    add_recorders(ops, folder, [18, 13], [1, 7], [1, 3, 5])
    start_analysis(ops)
    for _ in range(3):
        if ops.analyze(4):
            return None
        answers.add_state(ops, queries)
    ops.wipe()
    answers.add_files(folder)
    return answers


def staged_building(ops, seed, folder):
    """A frame that is built, loaded and partly taken down in stages, in a plane and out of it."""
    draw, answers = random.Random(seed), Answers()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.uniaxialMaterial("Steel01", 1, 300.0, 2e5, 0.05)
    ops.section("Fiber", 1, "-GJ", 5.0)
    ops.patch("rect", 1, 8, 6, -0.06, -0.04, 0.06, 0.04)
    ops.beamIntegration("Lobatto", 1, 1, 4)
    ops.geomTransf("Linear", 1, 0.0, 1.0, 0.0)
    for tag, x, z in (
        (1, 0.0, 0.0),
        (2, 4.0, 0.0),
        (3, 0.0, 3.0),
        (4, 4.0, 3.0),
        (5, 4.0, 0.0),
        (6, 2.0, 3.0),
    ):
        ops.node(tag, x, 0.0, z)
    ops.fix(1, *[1] * 6)
    ops.fix(5, *[1] * 6)
    ops.fix(2, 1, 1, 0, 0, 0, 0)
    ops.fix(6, 0, 0, 1, 1, 1, 0)
    ops.rigidDiaphragm(3, 6, 3, 4)
    ops.element("zeroLengthSection", 9, 5, 2, 1, "-orient", 0.0, 0.0, 1.0, 1.0, 0.0, 0.0)
    for tag, ends in ((1, (1, 3)), (2, (2, 4)), (3, (3, 4))):
        ops.element("forceBeamColumn", tag, *ends, 1, 1)
    queries = {
        1: ["section 1 force", "plasticDeformation"],
        2: [],
        3: [],
        9: ["section force", "deformation"],
    }
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(3, draw.uniform(0.08, 0.1), 0.0, -0.1, 0.0, 0.0, 0.0)
    add_recorders(ops, folder, [3, 4], [1], [1, 2])
    start_analysis(ops)

    def go_on():
        failed = ops.analyze(4)
        answers.add_state(ops, queries)
        ops.loadConst("-time", 0.0)
        return failed

    failed = go_on()
    ops.element("Truss", 4, 1, 4, 1e-3, 1)
    queries[4] = ["axialForce"]
    ops.pattern("Plain", 2, 1)
    ops.load(4, 0.05, 0.0, 0.0, 0.0, 0.0, 0.0)
    failed |= go_on()
    ops.pattern("Plain", 3, 1)
    ops.load(4, 0.0, draw.uniform(0.002, 0.005), 0.0, 0.0, 0.0, 0.0)
    failed |= go_on()
    ops.remove("loadPattern", 2)
    ops.remove("element", 4)
    del queries[4]
    failed |= go_on()
    ops.wipe()
    answers.add_files(folder)
    return None if failed else answers
