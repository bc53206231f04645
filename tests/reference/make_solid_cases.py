"""Writes solids/*.json: data of several coordinates, against images, modes and closed forms.

A case without times is a steady state. `within` is the tolerance that it must meet by itself.
"""

from functools import cache
from itertools import product
from pathlib import Path

import numpy as np
from casebook import INSULATED, fixed, write
from numpy import cos, exp, hypot, inf, log, pi, sin, sqrt
from scipy.optimize import brentq
from scipy.special import erfc, i0e, j1, jv, jvp, yv

OUT = Path(__file__).parent / "solids"
LINE = ["-inf", "inf"]
NODES, WEIGHTS = np.polynomial.legendre.leggauss(40)


def case(name, problem, exact, scale, within=1e-10, **at):
    """`exact` takes the coordinates, and then the time if there is one."""
    times = [[time] for time in at["t"]] if "t" in at else [[]]
    places = [axis for key, axis in at.items() if key != "t"]
    expect = [float(exact(*point, *time)) for time in times for point in product(*places)]
    assert np.isfinite(expect).all(), name
    problem = {"diffusivity": 1} | problem
    return {"id": name, "problem": problem, "at": at, "expect": expect, "scale": scale, "within": within}


def plate(initial, length=2, height=1, **rest):
    return {"body": "rectangle", "length": length, "height": height, "initial": initial, **rest}


def box(initial, length=1, width=1, height=1, **rest):
    return {"body": "box", "length": length, "width": width, "height": height, "initial": initial, **rest}


def disk(initial, radius=1, **rest):
    return {"body": "long-cylinder", "radius": radius, "initial": initial, **rest}


def cylinder(initial, radius=1, height=2, **rest):
    return {"body": "cylinder", "radius": radius, "height": height, "initial": initial, **rest}


def rule(lo, hi, panels):
    edges = np.linspace(lo, hi, panels + 1)
    half = (edges[1] - edges[0]) / 2
    return (edges[:-1, None] + half * (1 + NODES)).ravel(), np.tile(half * WEIGHTS, panels)


def bump(f, radius, dimension):
    """f(ρ) out to `radius`, diffusing in free space, as a function of the distance and the time."""

    def free(d, t):
        s, d = sqrt(2 * t), max(d, 1e-30)
        lo, hi = max(-d / s, -10), min((radius - d) / s, 10)
        if lo >= hi:
            return 0.0
        z, w = rule(lo, hi, 12)
        rho = d + s * z
        bent = rho * d / s**2
        across = rho / s * i0e(bent) if dimension == 2 else -rho / d * np.expm1(-2 * bent) / sqrt(2 * pi)
        return w @ (f(rho) * exp(-z * z / 2) * across)

    return free


def images(x, length, signs):
    """Each image of a place between two walls, with its sign: −1 for a fixed wall, 1 for an insulated one."""
    if length == inf:
        return [(x, 1), (-x, signs[0])]
    turns = [(2 * n * length, (signs[0] * signs[1]) ** abs(n)) for n in range(-4, 5)]
    return [(at + side * x, sign * own) for at, sign in turns for side, own in [(1, 1), (-1, signs[0])]]


def walled(free, centre, lengths, signs=None):
    mirrored = [images(*own) for own in zip(centre, lengths, signs or [(-1, -1)] * 3)]

    def exact(*point):
        def term(image):
            distance = np.linalg.norm(np.subtract(point[:-1], [own[0] for own in image]))
            return np.prod([own[1] for own in image]) * free(distance, point[-1])

        return sum(map(term, product(*mirrored)))

    return exact


def by_quadrature(f, ranges, signs):
    """Smooth f against each axis's kernel, which starts at 0 if it has `signs`."""

    def axis(x, t, ends, signs):
        s = sqrt(2 * t)
        z, w = rule(max((ends[0] - x) / s, -10), min((ends[1] - x) / s, 10), 8 if len(ranges) == 2 else 3)
        mirrored = images(x, ends[1], signs) if signs else [(x, 1)]
        kernel = sum(sign * exp(-((z + (x - at) / s) ** 2) / 2) for at, sign in mirrored)
        return x + s * z, w * kernel / sqrt(2 * pi)

    def exact(*point):
        rules = [axis(x, point[-1], *own) for x, *own in zip(point, ranges, signs)]
        values = f(*np.meshgrid(*[own[0] for own in rules], indexing="ij"))
        for _, weights in reversed(rules):
            values = values @ weights
        return values

    return exact


@cache
def radial_modes(order, inner, is_insulated):
    """Wavenumbers up to 190 in a unit disk or tube, the modes, and their norms. An inner wall is fixed."""

    def mode(k, r):
        if not inner:
            return jv(order, k * r)
        j, y = jv(order, k * inner), yv(order, k * inner)
        return (jv(order, k * r) * y - yv(order, k * r) * j) / hypot(j, y)

    def rim(k):
        return jvp(order, k) if is_insulated else mode(k, 1)

    grid = np.arange(max(order, 0.2), 190, 0.5)
    changes = np.nonzero(np.diff(np.sign(rim(grid))))[0]
    roots = [0.0] * (is_insulated and order == 0) + [brentq(rim, *grid[i : i + 2], xtol=1e-15) for i in changes]
    roots, (r, w) = np.array(roots), rule(inner, 1, 5)
    return roots, mode, mode(roots[:, None], r) ** 2 @ (r * w)


def round_modes(centre, radius, inner=0, height=None, is_insulated=False):
    """A disc or ball of 1. The mean of a mode over it is the mode at its centre times a function of k."""

    def exact(r, theta, *rest):
        total, t = 0.0, rest[-1]
        for order in range(min(150, int(6 / sqrt(t)) + 2)):
            k, mode, norms = radial_modes(order, inner, is_insulated)
            terms = mode(k, r) * mode(k, centre[0]) / norms * cos(order * (theta - centre[1]))
            if height is None:
                x = np.maximum(k * radius, 1e-9)
                terms = terms * 2 * pi * radius**2 * j1(x) / x * exp(-k * k * t)
            else:
                q = pi / height * np.arange(1, 60 * height)
                x = radius * hypot(k[:, None], q)
                along = 2 / height * sin(q * rest[0]) * sin(q * centre[2]) * exp(-((x / radius) ** 2) * t)
                terms = terms * (4 * pi * radius**3 * (sin(x) - x * cos(x)) / x**3 * along).sum(axis=1)
            total += terms.sum() / (pi if order else 2 * pi)
        return total

    return exact


def polar(exact):
    return lambda r, theta, *rest: exact(r * cos(theta), r * sin(theta), *rest)


def around(free, *centre):
    return lambda *point: free(np.linalg.norm(np.subtract(point[:-1], centre)), point[-1])


def one(rho):
    return 1 + 0 * rho


def front(distance, t):
    return erfc(-distance / sqrt(4 * t)) / 2


def tilted_bell(x, y, t, kappas=(1, 1)):
    """exp(−(x² + xy + y²)) on the plane."""
    spread = np.linalg.inv([[2, 1], [1, 2]])
    later = spread + 2 * t * np.diag(kappas)
    return sqrt(np.linalg.det(spread) / np.linalg.det(later)) * exp(-np.linalg.solve(later, [x, y]) @ [x, y] / 2)


def smooth():
    held, shut, times = (-1, -1), (1, 1), [1e-9, 1e-4, 3e-3, 0.2]
    wavy = by_quadrature(lambda x, y: sin(5 * x * y) + 1 / (1 + x + y * y), [(0, 2), (0, 1)], [held, shut])
    problem = plate("sin(5x y) + 1/(1 + x + y^2)", bottom=INSULATED, top=INSULATED)
    yield case("plate", problem, wavy, 2, t=times, x=[1e-4, 0.7, 1.95], y=[0, 0.4, 1])
    shifted = plate("sin(5(x - 3)(y + 1)) + 1/(x - 2 + (y + 1)^2)", [3, 5], [-1, 0], bottom=INSULATED, top=INSULATED)
    yield case("shifted", shifted, lambda x, y, t: wavy(x - 3, y + 1, t), 2, t=times[1:], x=[3.7, 4.95], y=[-1, -0.6])
    steep = by_quadrature(lambda x, y: np.tanh(12 * (x + y - 1)), [(0, 2), (0, 1)], [held, held])
    yield case("front", plate("tanh(12(x + y - 1))"), steep, 1, t=times[:3], x=[0.02, 0.5], y=[0.45, 0.97])
    lump = by_quadrature(lambda x, y, z: exp(-x * y * z) / (1 + x * x + y + z), [(0, 1)] * 3, [held] * 3)
    problem = box("exp(-x y z)/(1 + x^2 + y + z)")
    yield case("box", problem, lump, 1, t=times, x=[0.01, 0.6], y=[0.3], z=[0.5, 0.999])
    ridge = by_quadrature(lambda x, y, z: sin(3 * x * z) * (1 + y), [(0, 1)] * 3, [held] * 3)
    yield case("box-of-two", box("sin(3x z)(1 + y)"), ridge, 2, t=times[1:], x=[0.6], y=[0.02, 0.3], z=[0.5, 0.9])
    stepped = by_quadrature(lambda x, y: cos(x * y), [(0, 2), (0, 1)], [held, held])
    problem = plate("if(x < 1, cos(x y), 3)")
    yield case("aligned-jump", problem, stepped, 3, t=[1e-7, 1e-3], x=[0.03, 0.5], y=[0.5, 0.99])

    for name, width in [("spot", 1e-3), ("speck", 2e-5)]:
        free = bump(lambda rho: (1 + (rho / width) ** 2) ** -12, 8 * width, 2)
        problem = plate(f"(1 + ((x - 1.31)^2 + (y - 0.27)^2)/{width}^2)^-12")
        exact = walled(free, (1.31, 0.27), (2, 1))
        yield case(name, problem, exact, 1, t=[width**2, 30 * width**2], x=[1.31, 1.31 + width], y=[0.27])
    pair = "exp(-1e9 ((x - 0.31)^2 + (y - 0.27)^2)((x - 1.64)^2 + (y - 0.81)^2))"

    def twins(x, y):
        return exp(-1e9 * ((x - 0.31) ** 2 + (y - 0.27) ** 2) * ((x - 1.64) ** 2 + (y - 0.81) ** 2))

    exact = by_quadrature(twins, [(0, 2), (0, 1)], [None, None])
    yield case("twin-spots", plate(pair), exact, 1, t=[1e-10], x=[0.31, 1.64], y=[0.27, 0.81])
    near = "exp(-1e8 min((x - 0.31)^2 + (y - 0.27)^2, (x - 0.33)^2 + (y - 0.3)^2))"

    def both(x, y, t):
        squares = [(x - a) ** 2 + (y - b) ** 2 for a, b in [(0.31, 0.27), (0.33, 0.3)]]
        return sum(exp(-square / (1e-8 + 4 * t)) / (1 + 4e8 * t) for square in squares)

    yield case("near-spots", plate(near), both, 1, 1e-8, t=[1e-8, 1e-3], x=[0.31, 0.33], y=[0.27, 0.3])
    bell = around(bump(lambda rho: exp(-((rho / 2e-3) ** 2)), 0.02, 2), 0.5, 0.2)
    problem = disk("exp(-((x - 0.5)^2 + (y - 0.2)^2)/2e-3^2)")
    yield case("spot-in-a-disk", problem, polar(bell), 1, t=[1e-8, 1e-5, 1e-3], r=[0.539, 0.54], theta=[0.38, 3])
    halves = polar(lambda x, y, t: front(y, t))
    problem = disk("if(theta < pi, 1, 0)", side=INSULATED)
    yield case("half-disk", problem, halves, 1, t=[1e-8, 1e-5], r=[0, 0.01, 0.6], theta=[0, 0.005, 1, 3.14])
    yield case("half-disk-rim", problem, halves, 1, t=[1e-8, 1e-5], r=[0.999, 1], theta=[1, 4])


def endless():
    times, plane = [1e-8, 0.01, 3, 1e4], dict(length=LINE, height=LINE)
    yield case("plane", plate("exp(-(x^2 + x y + y^2))", **plane), tilted_bell, 1, t=times, x=[-1, 0.2, 30], y=[0, 0.7])
    problem = plate("exp(-(x^2 + x y + y^2))", **plane, diffusivity=[2, 0.5], velocity=3)

    def carried(x, y, t):
        return tilted_bell(x - 3 * t, y, t, (2, 0.5))

    yield case("drift", problem, carried, 1, t=[0.01, 10], x=[0.2, 30], y=[0, 0.7])
    far = plate("exp(-1e4((x - 3000)^2 + (x - 3000)(y + 500) + (y + 500)^2))", **plane)

    def far_bell(x, y, t):
        return tilted_bell(100 * (x - 3000), 100 * (y + 500), 1e4 * t)

    yield case("far-spot", far | {"tolerance": 1e-8}, far_bell, 1, 1e-8, t=[1e-5, 1], x=[0, 3000], y=[-500, -499.99])
    slow = around(bump(lambda rho: 1 / (1 + rho * rho), inf, 2), 0, 0)
    yield case("slow-fall", plate("1/(1 + x^2 + y^2)", **plane), slow, 1, t=times[:3], x=[0, 2, 1e5], y=[0.5])
    growing = around(bump(lambda rho: sqrt(1 + rho * rho), inf, 2), 0, 0)
    yield case("growing", plate("sqrt(1 + x^2 + y^2)", **plane), growing, 9, t=times[:3], x=[0, 2], y=[0.5, -7])
    strip = by_quadrature(lambda x, y: cos(x * y), [(-inf, inf), (0, 1)], [None, (-1, -1)])
    yield case("strip", plate("cos(x y)", length=LINE), strip, 1, t=[1e-6, 0.01, 0.3], x=[-9, 0, 40], y=[0.01, 0.6])
    corner = by_quadrature(lambda x, y: exp(-x - y - x * y), [(0, inf)] * 2, [(-1,), (1,)])
    problem = plate("exp(-x - y - x y)", "inf", "inf", bottom=INSULATED)
    yield case("corner", problem, corner, 1, t=[1e-6, 0.01, 0.5], x=[0.01, 1], y=[0, 2])

    def slanted(x, y, t):
        return front((x + 2 * y - 1) / sqrt(5), t)

    problem = plate("step(x + 2y - 1)", **plane)
    yield case("half-plane", problem, slanted, 1, 1e-8, t=[1e-6, 1e-3, 1, 1e6], x=[-3, 0.999, 50], y=[0, 2.01])
    disc = walled(bump(one, 0.3, 2), (0.5, 0.4), (inf, inf), [(-1,), (1,)])
    problem = plate("if((x - 0.5)^2 + (y - 0.4)^2 < 0.09, 1, 0)", "inf", "inf", bottom=INSULATED)
    yield case("disc-in-a-corner", problem, disc, 1, 1e-8, t=[1e-3, 0.1, 50], x=[0.2, 0.6, 9], y=[0, 0.5])
    ball = round_modes((0.4, 0, 1), 0.3, height=6)
    problem = cylinder("if((x - 0.4)^2 + y^2 + (z - 1)^2 < 0.09, 1, 0)", height="inf")
    yield case("ball-in-a-bar", problem, ball, 1, 1e-6, t=[2e-3, 0.1], r=[0.4, 0.8], theta=[0.3], z=[0.1, 1.2])


def jumps():
    disc, times = "if((x - 0.7)^2 + (y - 0.4)^2 < 0.09, 100, 0)", [1e-3, 0.02, 0.3]
    hot = walled(bump(lambda rho: 100 * one(rho), 0.3, 2), (0.7, 0.4), (2, 1))
    yield case("disc", plate(disc), hot, 100, 1e-8, t=[1e-9, 1e-5, *times], x=[0.4, 0.7, 1.0001], y=[0.05, 0.4])
    yield case("disc-finer", plate(disc, tolerance=1e-10), hot, 100, t=times, x=[0.4, 0.9], y=[0.05, 0.4])
    shut = {name: INSULATED for name in ("left", "right", "bottom", "top")}
    warm = walled(bump(one, 0.3, 2), (0.7, 0.4), (2, 1), [(1, 1)] * 2)
    problem = plate("if((x - 0.7)^2 + (y - 0.4)^2 < 0.09, 100, 20)", **shut)
    yield case("disc-on-a-level", problem, lambda *p: 20 + 80 * warm(*p), 100, 1e-8, t=times, x=[0.45, 2], y=[0, 0.4])
    quarter = around(bump(one, 0.5, 2), 0, 0)
    problem = plate("if(x^2 + y^2 < 0.25, 1, 0)", **shut)
    yield case("disc-cut-by-walls", problem, quarter, 1, 1e-8, t=[1e-3, 4e-3], x=[0, 0.45], y=[0, 0.3])
    cone = walled(bump(lambda rho: 1 - rho / 0.4, 0.4, 2), (1, 0.5), (2, 1))
    problem = plate("max(0, 1 - sqrt((x - 1)^2 + (y - 0.5)^2)/0.4)")
    yield case("cone", problem, cone, 1, 1e-8, t=times, x=[1, 1.37], y=[0.5, 0.9])
    speck = walled(bump(one, 1e-3, 2), (1.63, 0.81), (2, 1))
    problem = plate("if(min((x - 0.7)^2 + (y - 0.4)^2 - 0.09, (x - 1.63)^2 + (y - 0.81)^2 - 1e-6) < 0, 100, 0)")
    yield case("speck", problem, lambda *p: hot(*p) + 100 * speck(*p), 100, 1e-8, t=times, x=[0.7, 1.63], y=[0.81])

    def diamond(x, y, t):
        return np.prod([front((0.3 - u) / sqrt(2), t) - front((-0.3 - u) / sqrt(2), t) for u in (x + y, x - y)])

    problem = plate("if(|x| + |y| < 0.3, 1, 0)", [-1, 1], [-1, 1])
    yield case("diamond", problem, diamond, 1, 1e-8, t=[1e-3, 4e-3], x=[0, 0.28], y=[-0.1, 0.02])

    spot, at = "if((x - 0.6)^2 + y^2 < 0.09, 1, 0)", dict(t=times, r=[0.3, 0.6, 0.95], theta=[0, 0.4, 5.9])
    yield case("disc-in-a-disk", disk(spot), round_modes((0.6, 0), 0.3), 1, 1e-8, **at)
    exact = round_modes((0.6, 0), 0.3, is_insulated=True)
    yield case("disc-in-a-shut-disk", disk(spot, side=INSULATED), exact, 1, 1e-8, **at)
    yield case("disc-in-a-tube", disk(spot, [0.25, 1]), round_modes((0.6, 0), 0.3, inner=0.25), 1, 1e-8, **at)
    early = polar(around(bump(one, 0.3, 2), 0.6, 0))
    yield case("disc-early", disk(spot), early, 1, 1e-8, t=[1e-8, 1e-5], r=[0, 0.3, 0.52, 1], theta=[0, 0.52])
    problem = disk("if((x - 0.1)^2 + y^2 < 0.16, 1, 0)")
    yield case("disc-over-the-axis", problem, round_modes((0.1, 0), 0.4), 1, 1e-8, **at)


def balls():
    times, text = [1e-3, 0.05], "if((x - 0.4)^2 + y^2 + (z - 1)^2 < 0.09, 1, 0)"
    exact = round_modes((0.4, 0, 1), 0.3, height=2)
    yield case("in-a-cylinder", cylinder(text), exact, 1, 1e-6, t=times, r=[0, 0.4, 0.7], theta=[0, 0.6], z=[0.75, 1])
    exact = polar(around(bump(one, 0.3, 3), 0, 0, 1))
    problem = cylinder("if(r^2 + (z - 1)^2 < 0.09, 1, 0)")
    yield case("on-the-axis", problem, exact, 1, 1e-8, t=[1e-6, 1e-3], r=[0, 0.3], theta=[1], z=[0.7, 1])
    exact = walled(bump(one, 0.3, 3), (0.4, 0.5, 0.6), (1, 1, 1))
    problem = box("if((x - 0.4)^2 + (y - 0.5)^2 + (z - 0.6)^2 < 0.09, 1, 0)")
    yield case("in-a-box", problem, exact, 1, 1e-6, t=times, x=[0.1, 0.4], y=[0.5, 0.7], z=[0.6, 0.95])

    def slanted(x, y, z, t):
        return front((x + y + z - 1.4) / sqrt(3), t)

    problem = box("step(x + y + z - 1.4)")
    yield case("half-space", problem, slanted, 1, 1e-6, t=[1e-3], x=[0.4, 0.5], y=[0.5], z=[0.45, 0.6])
    plug = round_modes((0.4, 0), 0.3)

    def column(r, theta, z, t):
        return plug(r, theta, t) * (front(1 - z, t) - 2 * front(-z, t) + front(-1 - z, t))

    problem = cylinder("if((x - 0.4)^2 + y^2 < 0.09 and z < 1, 1, 0)", height="inf")
    yield case("plug", problem, column, 1, 1e-8, t=times, r=[0.4, 0.7], theta=[0.2], z=[0.02, 1])


def steady():
    def rim(r, theta):
        return 0.5 + np.arctan2(2 * r * sin(theta), 1 - r * r) / pi

    problem = disk(0, side=fixed("if(theta < pi, 1, 0)"))
    yield case("half-hot-rim", problem, rim, 1, r=[0, 0.5, 0.95], theta=[0.01, 2, 5])
    yield case("just-under-it", problem, rim, 1, r=[0.99, 0.9999], theta=[1, 5])

    def charge(x, y, z):
        return 1 / sqrt((x - 1.8) ** 2 + (y - 0.3) ** 2 + (z - 2.6) ** 2)

    field = fixed("1/sqrt((x - 1.8)^2 + (y - 0.3)^2 + (z - 2.6)^2)")
    problem = box(0, **{name: field for name in ("left", "right", "front", "back", "bottom", "top")})
    yield case("charge-by-a-box", problem, charge, 1, x=[0.3, 0.99], y=[0.5], z=[0.001, 0.8])
    problem = cylinder(0, side=field, bottom=field, top=field)
    yield case("charge-by-a-cylinder", problem, polar(charge), 1, r=[0, 0.6, 0.99], theta=[0.4, 3], z=[0.5, 1.9])
    problem = cylinder(0, [0.4, 1], inner=field, side=field, bottom=field, top=field)
    yield case("charge-by-a-tube", problem, polar(charge), 1, r=[0.41, 0.7], theta=[0.4], z=[0.5, 1.9])

    def heater(x, y):
        d, image = hypot(x - 0.4, y), hypot(0.4 * x - 1, 0.4 * y)
        inside = 0.045 * -log(0.3) + (0.09 - d * d) / 4
        return (inside if d < 0.3 else 0.045 * -log(d)) + 0.045 * log(image)

    problem = disk(0, source="if((x - 0.4)^2 + y^2 < 0.09, 1, 0)")
    yield case("round-heater", problem, polar(heater), 0.25, 1e-8, r=[0, 0.4, 0.7], theta=[0, 2])

    def under_a_disc(x, y, z):
        p, q = np.meshgrid(*[pi * np.arange(1, 300)] * 2)
        k = hypot(p, q)
        weights = 8 * pi * 0.3 * j1(0.3 * k) / k * sin(0.4 * p) * sin(0.5 * q)
        return (weights * sin(p * x) * sin(q * y) * exp(k * (z - 1)) * np.expm1(-2 * k * z) / np.expm1(-2 * k)).sum()

    problem = box(0, top=fixed("if((x - 0.4)^2 + (y - 0.5)^2 < 0.09, 1, 0)"))
    yield case("disc-on-a-face", problem, under_a_disc, 1, 1e-8, x=[0.4, 0.7], y=[0.5], z=[0.5, 0.95])


if __name__ == "__main__":
    for group in (smooth, endless, jumps, balls, steady):
        write(OUT / f"{group.__name__}.json", list(group()))
