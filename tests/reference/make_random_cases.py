"""Writes cases/random.json: seeded random problems of every kind, with the oracle's values.

Usage: python make_random_cases.py [SEED COUNT FILE]
"""

import random
import sys
from functools import cache
from pathlib import Path

import numpy as np
from casebook import INSULATED, convection, fixed, flux, level, robin, sine_response, values, write
from numpy import cos, exp, inf, pi, sin, sqrt, where
from oracle import Face, Line, heated_face
from scipy.special import gamma, ive

SEED, COUNT, FILE = sys.argv[1:] or (1, 120, Path(__file__).parent / "cases" / "random.json")
rng = random.Random(int(SEED))
CONDUCTIVITY = 2.0


def number(lo, hi):
    return float(f"{rng.uniform(lo, hi):.3g}")


def magnitude(lo, hi):
    return float(f"{10 ** rng.uniform(lo, hi):.3g}")


def profile(name, length):
    """A formula of `name`, the same as a function, its breaks and its size."""
    a, k, s = number(0.1, 0.9), number(1, 30), f"({name}/{length!r})"
    text, f, breaks = rng.choice([
        ("1", level(1), []),
        (f"{s}^2 - {s}^5/2", lambda y: y**2 - y**5 / 2, []),
        (f"sin({k} {s}) e^(-{s})", lambda y: sin(k * y) * exp(-y), []),
        (f"|{s} - {a}|", lambda y: abs(y - a), [a]),
        (f"if({s} < {a}, cos({k} {s}), -0.5)", lambda y: where(y < a, cos(k * y), -0.5), [a]),
        (f"sqrt({s})", sqrt, [0]),
        (f"sqrt(|{s} - {a}|)", lambda y: sqrt(abs(y - a)), [a]),
        (f"exp(-(({s} - {a})/0.01)^2)", lambda y: exp(-(((y - a) / 0.01) ** 2)), [a - 0.03, a, a + 0.03]),
        (f"tanh(200({s} - {a}))", lambda y: np.tanh(200 * (y - a)), [a]),
        (f"1/(1 + 25({s} - {a})^2)", lambda y: 1 / (1 + 25 * (y - a) ** 2), [a]),
        (f"floor(4{s})/4", lambda y: np.floor(4 * y) / 4, [0.25, 0.5, 0.75]),
    ])  # fmt: skip
    size = number(-9, 9)
    return f"{size} ({text})", lambda x: size * f(x / length), [b * length for b in breaks], abs(size)


def face(length, kinds=("fixed", "insulated", "flux", "convection", "robin"), value=None):
    """A face as typed, as the oracle takes it, and the size of its data."""
    value = number(-9, 9) if value is None else value
    biot = rng.choice([magnitude(-8, 8), magnitude(-1, 2)])
    h, q = biot * CONDUCTIVITY / length, value * CONDUCTIVITY / length
    a, b = magnitude(-2, 2), length * magnitude(-2, 1)
    return {
        "fixed": (fixed(value), Face(1, 0, value), abs(value)),
        "insulated": (INSULATED, Face(0, 1), 0),
        "flux": (flux(q), Face(0, CONDUCTIVITY, q), 0),
        "convection": (convection(h, value), Face(h, CONDUCTIVITY, h * value), abs(value)),
        "robin": (robin(a, b, value), Face(a, b, value), 0),
    }[rng.choice(kinds)]


def sizes():
    length, diffusivity = magnitude(-8, 6), magnitude(-12, 1)
    return length, diffusivity, {"diffusivity": diffusivity, "conductivity": CONDUCTIVITY}


def times(length, diffusivity, earliest, count=4):
    return sorted(magnitude(rng.choice([earliest, -4]), 1) * length**2 / diffusivity for _ in range(count))


def places(length, breaks=()):
    near = [b + length * magnitude(-5, -2) for b in breaks[:1]]
    ends = [0, length * magnitude(-5, -1), length * (1 - magnitude(-5, -1)), length]
    return ends + near + [length * number(0, 1)]


def bounded(name):
    length, k, problem = sizes()
    body = rng.choice(["rod", "rod", "sphere", "long-cylinder"])
    axis, shape = ("x", "slab") if body == "rod" else ("r", body.removeprefix("long-"))
    text, f, breaks, size = profile(axis, length)
    names = {"rod": ["left", "right"], "sphere": ["surface"], "long-cylinder": ["side"]}[body]
    faces = [face(length) for _ in names]
    problem |= {"body": body, "length" if body == "rod" else "radius": length, "initial": text}
    problem |= {key: typed for key, (typed, _, _) in zip(names, faces)}
    line = Line(k, 0, length, f, breaks, faces[0][1] if body == "rod" else None, faces[-1][1], shape)
    if rng.random() < 0.4:
        text, g, more, _ = profile(axis, length)
        problem["source"] = f"{k / length**2!r} * {text}"
        line.source, line.breaks = lambda x: k / length**2 * g(x), breaks + more
    scale = max(size, *(entry[2] for entry in faces))
    return values(name, problem, line.at, times(length, k, -9), scale, **{axis: places(length, breaks)})


def half_line(name):
    length, k, problem = sizes()
    text, f, breaks, size = profile("x", length)
    typed, surface, data = face(length)
    problem |= {"body": "semi-infinite", "initial": f"if(x < {length!r}, {text}, 1)", "surface": typed}
    line = Line(k, 0, inf, lambda x: where(x < length, f(np.minimum(x, length)), 1), [*breaks, length], surface)
    return values(name, problem, line.at, times(length, k, -9), max(size, data, 1), x=places(2 * length, breaks))


def varying_face(name):
    length, k, problem = sizes()
    unit, body = length**2 / k, rng.choice(["rod", "semi-infinite", "sphere", "long-cylinder"])
    typed, driven, _ = face(length, ("fixed", "flux", "convection"), 1.0)
    other_typed, other, _ = face(length, ("fixed", "insulated", "convection"), 0.0)
    field, gain = "ambient" if "h" in typed else "value", driven.g

    def line(transform):
        own = Face(driven.a, driven.b, lambda s: gain * transform(s))
        if body == "rod":
            return Line(k, 0, length, left=own, right=other)
        if body == "semi-infinite":
            return Line(k, 0, inf, left=own)
        return Line(k, 0, length, right=own, shape=body.removeprefix("long-"))

    power, w, off = rng.choice([0.5, 1, 0.75, 0.25]), magnitude(0, 2.5) / unit, magnitude(-3, 0) * unit
    step = line(lambda s: 1 / s).at
    text, exact = rng.choice([
        (f"(t/{unit!r})^{power}", line(lambda s: gamma(power + 1) / s / (s * unit) ** power).at),
        (f"sin({w!r} t)", sine_response(line(lambda s: 1), w)),
        (f"exp(-{w!r} t)", line(lambda s: 1 / (s + w)).at),
        (f"if(t < {off!r}, 1, 0)", lambda x, t: step(x, t) - (step(x, t - off) if t > off else 0)),
    ])  # fmt: skip
    typed = typed | {field: f"{typed[field]!r} * {text}"}
    problem |= {"body": body} | {
        "rod": {"length": length, "left": typed, "right": other_typed},
        "semi-infinite": {"surface": typed},
        "sphere": {"radius": length, "surface": typed},
        "long-cylinder": {"radius": length, "side": typed},
    }[body]
    axis = "x" if body in ("rod", "semi-infinite") else "r"
    t = times(length, k, -6)
    scale = max(1, t[-1] / unit) ** power if "^" in text else 1
    return values(name, problem, exact, t, scale, **{axis: places(length)})


def cylinder(name):
    """A sum of products, under faces that share one ambient value but for one."""
    radius, k, problem = sizes()
    height, kinds = radius * number(0.3, 4), ("fixed", "insulated", "convection")
    side, bottom, top = (face(radius, kinds, 0.0) for _ in range(3))
    problem |= {"body": "cylinder", "radius": radius, "height": height}
    problem |= {"side": side[0], "bottom": bottom[0], "top": top[0]}

    def radial(f, order=0, breaks=()):
        return cache(Line(k, 0, radius, f, breaks, right=side[1], shape="cylinder", order=order).at)

    def axial(f, breaks=()):
        return cache(Line(k, 0, height, f, breaks, bottom[1], top[1]).at)

    texts, terms, scale = [], [], 0
    for _ in range(rng.randint(1, 2)):
        (r_text, f, r_breaks, r_size), (z_text, g, z_breaks, z_size) = profile("r", radius), profile("z", height)
        n, shift = rng.choice([0, 0, 1, 3, 8]), number(0, 3)
        texts.append(f"({r_text}) (r/R)^{n} cos({n} theta - {shift}) ({z_text})")
        weighted = radial(lambda r, f=f, n=n: f(r) * (r / radius) ** n, n, r_breaks)
        terms.append((weighted, lambda a, n=n, shift=shift: cos(n * a - shift), axial(g, z_breaks)))
        scale += r_size * z_size
    if rng.random() < 0.3:
        c, w, angle = number(0.1, 0.9) * radius, number(0.2, 0.4) * radius, number(0, 6)
        texts.append(f"exp(-((x - {c!r} cos({angle}))^2 + (y - {c!r} sin({angle}))^2)/{w!r}^2)")
        for n in range(44):
            ring = radial(lambda r, n=n: (2 - (n == 0)) * exp(-(((r - c) / w) ** 2)) * ive(n, 2 * r * c / w**2), n)
            terms.append((ring, lambda a, n=n: cos(n * (a - angle)), axial(level(1))))
    problem |= {"initial": " + ".join(texts), "tolerance": 1e-8}

    def exact(r, theta, z, t):
        return sum(across(r, t) * wave(theta) * along(z, t) for across, wave, along in terms)

    t = [magnitude(-3, 0) * radius**2 / k for _ in range(2)]
    at = {"r": [0, radius * number(0, 1), radius], "theta": [number(0, 6)], "z": [height * number(0, 1), height]}
    return values(name, problem, exact, t, max(scale, 1), **at)


def heated_cylinder(name):
    radius, k, problem = sizes()
    height, kinds = radius * number(0.5, 3), ("fixed", "insulated", "convection")
    side, bottom, top = (face(radius, kinds, 0.0) for _ in range(3))
    hot = face(radius, ("fixed", "flux", "convection"))
    on_side = rng.random() < 0.5
    side, top = (hot, top) if on_side else (side, hot)
    problem |= {"body": "cylinder", "radius": radius, "height": height}
    problem |= {"side": side[0], "bottom": bottom[0], "top": top[0]}
    across = Line(k, 0, radius, level(float(not on_side)), right=side[1], shape="cylinder")
    along = Line(k, 0, height, level(float(on_side)), (), bottom[1], top[1])

    def exact(r, _, z, t):
        return heated_face(across, r, along, z, t) if on_side else heated_face(along, z, across, r, t)

    t = [magnitude(-2, 0) * radius**2 / k]
    at = {"r": [radius * number(0, 0.8)], "theta": [1], "z": [height * number(0.1, 0.8)]}
    return values(name, problem, exact, t, max(hot[2], 1), **at)


KINDS = [bounded] * 5 + [half_line, varying_face, varying_face, cylinder, heated_cylinder]
kinds = [KINDS[index % len(KINDS)] for index in range(int(COUNT))]
write(Path(FILE), [kind(f"{kind.__name__.replace('_', '-')}-{i}") for i, kind in enumerate(kinds)])
