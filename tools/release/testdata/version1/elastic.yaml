# The scenario of the stored sweep. It is no real site.
version: 1
title: Elastic clay
units: {length: m, force: MN}
excavation: {width: 10}
layers:
  - {name: clay, thickness: 12, unit_weight: 0.018, k0: 0.7, model: linear, modulus: 20, poisson: 0.45, su: 0.04}
wall: {length: 8, ei: 120, ea: 4000}
struts:
  - {name: S1, depth: 1}
stages: [{excavate: 2}, {install: S1}, {excavate: 5}]
limits: {wall_deflection: 0.02}
mesh: {size: 2, extent: 24, growth: 1.5}
analysis: {release: average}
