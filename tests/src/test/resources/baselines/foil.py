"""The example rotor's whirl threshold in rpm, by docs/foil-model.md on SciPy's sparse solver."""
import numpy as np
from scipy import interpolate, optimize, sparse
from scipy.sparse.linalg import splu

MASS, DIAMETER, WIDTH, CLEARANCE = 2.4, 0.05002, 0.0501, 75e-6
PRELOAD, SUPPORT, SQUEEZE, AMBIENT, VISCOSITY = 0.06, 0.03, 0.11, 101325, 1.8e-5
LOAD = MASS * 9.81 / (2 * AMBIENT * WIDTH * DIAMETER)
ARC, SIDE = np.pi / 4, WIDTH / DIAMETER

phi = ARC * np.sin(np.linspace(0, np.pi / 2, 61))
zeta = SIDE * np.sin(np.linspace(0, np.pi / 2, 15))
faces = (phi[1:] + phi[:-1]) / 2
cell_phi = np.diff(faces)
cell_zeta = np.diff(np.r_[0, (zeta[1:] + zeta[:-1]) / 2])
area = np.outer(cell_phi, cell_zeta).ravel()
# The unknown is the pressure above ambient: zero on the edges, and level across the middle plane.
step = sparse.diags([1.0, -1.0], [0, -1], (60, 59))
mean = abs(step) / 2
side = sparse.diags([-1.0, 1.0], [0, 1], (14, 14))
across = side.T @ sparse.diags(1 / np.diff(zeta)) @ side


def leaf(number, tip):
    gap, node_gap = (2 * (1 - np.sqrt(2) * np.sin(at)) + tip for at in (faces, phi[1:-1]))

    def diffusion(on_faces, on_nodes):
        along = step.T @ sparse.diags(on_faces / np.diff(phi)) @ step
        return sparse.kron(along, sparse.diags(cell_zeta)) + sparse.kron(sparse.diags(on_nodes * cell_phi), across)

    def convection(on_faces):
        matrix = sparse.kron(step.T @ sparse.diags(on_faces) @ mean, sparse.diags(cell_zeta))
        return number * matrix, number * np.outer(step.T @ on_faces, cell_zeta).ravel()

    spread, (carry, wedge) = diffusion(gap**3, node_gap**3), convection(gap)
    p = np.zeros(area.size)
    for _ in range(30):
        slope = spread @ sparse.diags(1 + p) - carry
        change = splu(slope.tocsc()).solve(carry @ p + wedge - spread @ (p + p * p / 2))
        p += change
        if abs(change).max() < 1e-8:
            break
    source = convection(np.ones(60))[0] @ p - diffusion(3 * gap**2, 3 * node_gap**2) @ (p + p * p / 2)
    squeeze = 2j * number * area
    moved = splu((slope + sparse.diags(squeeze * np.repeat(node_gap, 14))).tocsc()).solve(source - squeeze * (1 + p))
    radial, tangential = (area * np.repeat(turn(ARC - phi[1:-1]), 14) / (2 * SIDE) for turn in (np.cos, np.sin))
    return radial @ p, -radial @ moved, -tangential @ moved


def growth(rpm):
    speed = rpm * np.pi / 30
    number = 6 * VISCOSITY * speed / (AMBIENT * (2 * CLEARANCE / DIAMETER) ** 2)
    tips = np.geomspace(0.06, 0.5, 10)
    film = interpolate.CubicSpline(np.log(tips), [leaf(number, tip) for tip in tips])
    angles = ARC * np.arange(8)

    def tips_at(eccentricity):
        def surplus(tip, angle):
            return film(np.log(tip))[0].real - PRELOAD - SUPPORT * (tip + eccentricity * np.cos(angle))

        return np.array([optimize.brentq(surplus, tips[0], tips[-1], (angle,)) for angle in angles])

    eccentricity = optimize.brentq(lambda e: film(np.log(tips_at(e)))[:, 0].real @ np.cos(angles) - LOAD, 0.2, 0.6)
    impedance = np.zeros((2, 2), complex)
    for angle, tip in zip(angles, tips_at(eccentricity)):
        _, radial, tangential = film(np.log(tip))
        support = SUPPORT + 1j * SQUEEZE * number / (1 - eccentricity * np.cos(angle) - tip) ** 3
        out, back = np.array([np.cos(angle), np.sin(angle)]), np.array([np.sin(angle), -np.cos(angle)])
        impedance += np.outer(out + back * tangential / radial, out) * radial * support / (radial + support)
    impedance /= LOAD * speed**2 * CLEARANCE / 9.81
    return np.linalg.eigvals(np.block([[np.zeros((2, 2)), np.eye(2)], [-impedance.real, -impedance.imag]])).real.max()


print(optimize.brentq(growth, 80_000, 130_000, xtol=10))
