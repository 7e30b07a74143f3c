# Smooth, rigid walls down to the base leave the pit's soil one way to move.
version: 1
title: Fill on a level floor
units: {length: m, force: kN}
excavation: {width: 8}
layers:
  - {name: ground, thickness: 12, unit_weight: 18, k0: 0.5, model: linear, modulus: 20000, poisson: 0.3}
zones:
  - {name: fill, unit_weight: 20, model: linear, modulus: 8000, poisson: 0.25}
wall: {length: 12, ei: 1.0e+11, ea: 1.0e+11, interface: {normal_stiffness: 1.0e+9, shear_stiffness: 0.001}}
struts: [{name: S1, depth: 0}]
stages:
  - install: S1
  - excavate: 5
  - {backfill: 2, soil: fill, reset: true}
mesh: {size: 0.5, extent: 10}
