# Layers that leave values to be derived. It is no real site.
version: 1
title: Derived values
units: {length: m, force: kN}
excavation: {width: 12}
water: {table: 2, flow: static}
layers:
  - {name: sand, thickness: 3, model: hardening-soil, relative_density: 0.6}
  - {name: silt, thickness: 3, unit_weight: 19, model: mohr-coulomb, modulus: 15000, poisson: 0.3, friction: 28, cohesion: 3, pop: 60}
  - {name: clay, thickness: 9, unit_weight: 18, k0: 0.8, model: mohr-coulomb, drainage: undrained, modulus: 20000, poisson: 0.3, su: 60}
wall: {length: 9, ei: 120000, ea: 4.0e+6, interface: {ratio: 0.67}}
struts:
  - {name: S1, depth: 1, stiffness: 90000}
stages:
  - excavate: 1.5
  - install: S1
  - excavate: 5
mesh: {size: 1, extent: 24, growth: 1.5}
