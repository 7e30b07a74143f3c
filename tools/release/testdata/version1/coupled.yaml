# Clay that consolidates with time, between two walls. It is no real site.
version: 1
title: A wait in stiff clay
units: {length: m, force: kN}
excavation: {width: 12}
water: {table: 1, floor: wet}
layers:
  - {name: clay, thickness: 14, unit_weight: 20, k0: 1, model: mohr-coulomb, drainage: undrained, modulus: 30000, poisson: 0.2, friction: 28, cohesion: 15, permeability: 1.0e-9}
wall: {length: 8, ei: 300000, ea: 8.0e+6}
opposite:
  wall: {crack: flooded, interface: {normal_stiffness: 1.0e+6, shear_stiffness: 1.0e+5, friction: 20, cohesion: 5}}
struts:
  - {name: S1, depth: 0, stiffness: 60000}
slabs:
  - {name: base, depth: 4, ei: 300000, ea: 1.0e+7, weight: 10, joint: pinned, interface: {normal_stiffness: 1.0e+6, shear_stiffness: 1.0e+5, friction: 20, cohesion: 2}}
piezometers:
  - {name: P1, distance: -3, depth: 7, side: first}
  - {name: P2, distance: 3, depth: 5, side: opposite}
stages:
  - install: S1
  - {excavate: 4, days: 10}
  - install: base
  - wait: 60
mesh: {size: 2, extent: 20, growth: 1.5}
analysis: {consolidation: coupled}
