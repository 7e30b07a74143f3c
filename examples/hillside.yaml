# A cut across a hillside. The uphill wall is anchored, and pushes the shorter
# downhill wall through the strut, so the whole pit sways. The values are illustrative.
version: 1
title: Cut across a hillside
units: {length: m, force: kN}
excavation: {width: 16}
ground: [[-36, 5], [-16, 2], [0, 0], [3, 0], [18, -5]]   # [distance, depth]
water: {table: 5}
layers:
  - {name: colluvium, bottom: [[-36, 8], [18, 1]], unit_weight: 19, model: mohr-coulomb, modulus: {top: 25 MPa, gradient: 4000},
     poisson: 0.3, friction: 32, cohesion: 4, dilation: 2, permeability: 1.0e-5}
  - {name: dense sand, bottom: 24, model: hardening-soil, relative_density: 0.8, permeability: 5.0e-5}
wall: {length: 15, ei: 500000, ea: 1.2e+7, yield_moment: 1100, interface: {ratio: 0.67}}
opposite:
  wall: {length: 13.5, ei: 120000, ea: 4.0e+6, yield_moment: 600}
  water_table: 6
anchors:
  - {name: A1, depth: 1.5, angle: 25, free_length: 14, bonded_length: 7, ea: 60000, preload: 170, capacity: 400, spacing: 2.5}
struts:
  - {name: S1, depth: 4.5, stiffness: 80000, capacity: 700, tension: false, spacing: 5}
surcharges: [{name: road, pressure: 10, from: 2, to: 9, side: opposite, existing: true}]
stages:
  - excavate: 2
  - install: A1
  - excavate: 5
  - install: S1
  - excavate: 8
mesh: {size: 0.5}
