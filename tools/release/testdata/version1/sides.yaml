# The sides that hillside.yaml does not name, and its keys of flow. It is no real site.
version: 1
units: {length: m, force: kN}
excavation: {width: 12}
water: {table: 3}
layers:
  - {name: sand, thickness: 14, unit_weight: 19, model: mohr-coulomb, modulus: 40000, poisson: 0.3, friction: 36, cohesion: 5, permeability: 1.0e-5}
zones:
  - {name: lens, from: 8, to: 12, top: 4, bottom: 6, existing: true, unit_weight: 19, k0: 0.5, model: linear, modulus: 40000, poisson: 0.3,
     permeability: {horizontal: 2.0e-5, vertical: 1.0e-5}}
wall: {length: 8, ei: 120000, ea: 4.0e+6}
opposite: {water_table: 3.5, wall: {leakage: {permeability: 1.0e-9, thickness: 0.3}}}
struts:
  - {name: R1, depth: 0, stiffness: 30000, foot: [-4, 2], footing: 1.5, side: opposite}
anchors:
  - {name: A1, depth: 1, angle: 20, free_length: 6, bonded_length: 4, ea: 50000, side: first}
surcharges:
  - {name: road, pressure: 10, from: 2, to: 6, side: first}
wells:
  - {name: W1, distance: 4, top: 4, bottom: 8, level: 4, side: first}
  - {name: W2, distance: 4, top: 4, bottom: 8, level: 4, side: opposite}
buildings:
  - {name: school, from: 4, to: 12, height: 6, side: opposite}
stages:
  - excavate: 2
  - install: R1
  - install: A1
  - load: road
  - install: W1
  - install: W2
mesh: {size: 2, extent: 20, growth: 1.5}
analysis: {consolidation: one-dimensional}
