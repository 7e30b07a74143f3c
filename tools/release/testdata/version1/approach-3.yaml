version: 1
title: A cantilever to design approach 3
units: {length: m, force: kN}
excavation: {width: 12}
layers:
  - {name: sand, thickness: 12, unit_weight: 19, model: mohr-coulomb, modulus: 40000, poisson: 0.3, friction: 35}
wall: {length: 7, section: AZ 18-700, weight: 1, interface: {ratio: 0.5}}
stages:
  - excavate: 2.5
mesh: {size: 1.5, extent: 20, grading: uniform}
design: {code: ec7-da3}
