# A slope that runs out on the base, with a pond at its foot. It is no real site.
version: 1
units: {length: m, force: kN}
ground: [[-20, 10], [0, 0]]
water: {table: 7}
layers:
  - {name: soil, bottom: 10, unit_weight: 20, model: mohr-coulomb, modulus: 100000, poisson: 0.3, friction: 20, cohesion: 10}
stages:
  - safety: true
  - {water_table: 9, safety: true}
mesh: {size: 2.5, extent: 20, growth: 1.5}
