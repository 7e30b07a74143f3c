# A sheet-piled cofferdam in a river whose bed slopes. It is pumped out, dug, and
# then meets a flood. Depth 0 is the bed at the first wall. The values are illustrative.
version: 1
title: Cofferdam in a river
units: {length: m, force: kN}
excavation: {width: 12}
ground: [[-30, 2], [-12, 1], [0, 0], [20, -1.5]]
water: {table: -3, pit: flooded}     # above the ground, so it is open water
layers:
  - {name: sand, bottom: 7, unit_weight: 20, model: mohr-coulomb, modulus: {top: 20 MPa, gradient: 5000}, poisson: 0.3,
     friction: 34, cohesion: 1, dilation: 4, permeability: 2.0e-5}
  - {name: gravel, bottom: 20, unit_weight: 21, model: mohr-coulomb, modulus: {top: 90 MPa, gradient: 8000}, poisson: 0.3,
     friction: 38, dilation: 8, permeability: 2.0e-5}
wall: {length: 12, ei: 130000, ea: 4.0e+6, yield_moment: 900, interface: {ratio: 0.6}}
opposite: {wall: {length: 13}}
struts:
  - {name: top frame, depth: -3, stiffness: 90000, capacity: 500, tension: false, spacing: 4}
  - {name: low frame, depth: -0.4, stiffness: 140000, capacity: 900, spacing: 4}
stages:
  - install: top frame
  - {dewater: -0.1}
  - install: low frame
  - {excavate: 3.5, safety: true}     # under water
  - dewater: 3.5
  - {water_table: -4, safety: true}   # the river in flood
mesh: {size: 0.4}
