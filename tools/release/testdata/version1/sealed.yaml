# A sealed floor, in a cut with one wall. It is no real site.
version: 1
units: {length: m, force: kN}
excavation: {width: 12}
water: {table: 1, floor: sealed}
layers:
  - {name: clay, thickness: 12, unit_weight: 20, k0: 1, model: mohr-coulomb, drainage: undrained, modulus: 30000, poisson: 0.2, friction: 28, cohesion: 25, permeability: 1.0e-9}
wall: {length: 6, ei: 300000, ea: 8.0e+6}
opposite: {open: true}
stages:
  - {excavate: 2, days: 10}
mesh: {size: 2, extent: 16, growth: 1.5}
analysis: {consolidation: coupled}
