"""Writes samples/manufactured.json: every body with random faces and terms. Needs SymPy."""

import random
from pathlib import Path

from casebook import write
from manufactured import AXES, manufactured

WHOLE = ["-inf", "inf"]

# Sizes, a solution that is smooth and bounded there, and places along each coordinate.
BODIES = [
    ("rod", {"length": [-1, 2]}, "cos(2*x + t) + x**2*exp(-t)/4", {"x": [-1, -0.999, 0.4, 2]}),
    ("ring", {"length": 2}, "cos(pi*x)*exp(-t) + sin(2*pi*x + t)", {"x": [0, 0.7, 2]}),
    ("infinite", {}, "exp(-x**2)*cos(3*t) + sin(x)*t", {"x": [-3, 0, 0.5]}),
    ("semi-infinite", {}, "exp(-x)*(1 + sin(t)) + cos(x)", {"x": [0, 0.001, 2]}),
    ("rectangle", {"length": 2, "height": [1, 2]}, "cos(x + 2*y)*exp(-t) + x*y*t/4", {"x": [0, 1.3], "y": [1.001, 2]}),
    ("rectangle", {"length": "inf", "height": 1}, "exp(-x)*(y**2 + sin(t))", {"x": [0, 0.8], "y": [0.3, 1]}),
    ("rectangle", {"length": WHOLE, "height": "inf"}, "exp(-x**2 - y)*(1 + t)", {"x": [-0.5, 1], "y": [0, 0.4]}),
    ("box", {"length": 1, "width": 2, "height": 1}, "x*cos(y)*exp(-t) + z**2*t", {"x": [0, 0.6], "y": [0.5], "z": [0.2, 1]}),
    ("long-cylinder", {"radius": 1}, "r**2*cos(2*theta)*exp(-t) + r**2*t", {"r": [0, 0.6, 1], "theta": [0.4]}),
    ("long-cylinder", {"radius": [0.3, 1]}, "sin(theta)*cos(t)/r + log(r)", {"r": [0.3, 0.31, 0.8], "theta": [1]}),
    ("long-cylinder", {"radius": [0.5, "inf"]}, "exp(-r**2)*(2 + sin(t))", {"r": [0.5, 0.6, 3], "theta": [0]}),
    ("cylinder", {"radius": 1, "height": 2}, "r*cos(theta)*z*exp(-t) + r**2", {"r": [0.5, 1], "theta": [1], "z": [0, 1.2]}),
    ("cylinder", {"radius": [0.5, 1], "height": "inf"}, "exp(-z)*(r*sin(theta) + t)", {"r": [0.5, 0.7], "theta": [2], "z": [0.1, 2]}),
    ("sphere", {"radius": 1}, "cos(r**2)*exp(-t) + r**2*t", {"r": [0, 0.5, 1]}),
    ("sphere", {"radius": [0.2, 1]}, "sin(t)/(2*r) + r", {"r": [0.2, 0.5, 1]}),
    ("sphere", {"radius": [1, "inf"]}, "exp(-r)*cos(t)/r", {"r": [1, 1.2, 4]}),
]

FACES = [
    {"type": "fixed"},
    {"type": "flux"},
    {"type": "convection", "h": 3},
    {"type": "robin", "a": 2, "b": 0.5},
    {"type": "mass-flux"},
    {"type": "mass-transfer", "h": 0.8},
]


def case(name: str, body: str, sizes: dict, solution: str, places: dict) -> dict:
    problem = {"body": body, **sizes, "diffusivity": random.choice([0.4, 1, 3]), "conductivity": 2}
    problem |= random.choice([{}, {}, {"decay": 1.5}, {"decay": -0.6}])
    if "x" in places:
        problem |= random.choice([{}, {"velocity": 2}, {"velocity": -0.7}])
    for coordinate, field, *names in AXES[body]:
        size = sizes.get(field, "inf")
        for face, end in zip(names, size if isinstance(size, list) else [0, size]):
            if face and "inf" not in str(end) and (str(coordinate), end) != ("r", 0):
                problem[face] = random.choice(FACES)
    return manufactured(name, problem, solution, 6, t=[1e-5, 0.04, 0.9], **places)


random.seed(1807)
cases = [case(f"{row[0]}-{n}-{turn}", *row) for n, row in enumerate(BODIES) for turn in range(3)]
write(Path(__file__).parent / "samples" / "manufactured.json", cases)
