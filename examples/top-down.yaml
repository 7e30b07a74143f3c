# A basement dug from the top down, under its own floors, beside a building.
# Grout props the walls below the last dig. The values are illustrative.
version: 1
title: Top-down basement in clay
units: {length: m, force: kN}
excavation: {width: 14}
water: {table: 2}
layers:
  - {name: made ground, thickness: 3, unit_weight: 18, model: mohr-coulomb, modulus: 20 MPa, poisson: 0.3, friction: 30, cohesion: 2}
  - {name: firm clay, thickness: 14, unit_weight: 18, k0: 0.7, model: tresca, modulus: {top: 18 MPa, gradient: 2500}, poisson: 0.49, su: {top: 35, gradient: 3}}
  - {name: stiff clay, thickness: 9, unit_weight: 20, k0: 1, model: tresca, modulus: 200 MPa, poisson: 0.49, su: 160}
zones:
  - {name: grout, from: -7, to: 0, top: 10, bottom: 12, unit_weight: 18, model: tresca, modulus: 200 MPa, poisson: 0.3, su: 400}
wall: {length: 18, ei: 1.2e+6, ea: 2.3e+7, weight: 5, yield_moment: 1400, interface: {ratio: 0.6}, crack: flooded}
slabs:
  - {name: roof, depth: 1, ei: 530000, ea: 1.8e+7, weight: 15, yield_moment: 700, joint: fixed}
  - {name: floor, depth: 5.5, ei: 310000, ea: 1.5e+7, weight: 12.5, yield_moment: 500}
  - {name: base, depth: 10, ei: 1.3e+6, ea: 2.4e+7, weight: 20, yield_moment: 1200, drained: true}
buildings: [{name: offices, from: 3, to: 18, height: 12, weight: 30, ei: 2.0e+6, ea: 9.0e+6}]
stages:
  - install: grout
  - excavate: 1
  - install: roof
  - excavate: 5.5
  - install: floor
  - excavate: 10
  - {soften: 0.7}        # the concrete cracks and creeps
  - install: base
limits: {wall_deflection: 30 mm}
mesh: {size: 0.4}
