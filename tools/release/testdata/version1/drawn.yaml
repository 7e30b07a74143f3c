# The members that code.yaml does not have, and a code that covers a slab and an anchor.
version: 1
title: Concrete against steel
units: {length: m, force: kN}
excavation: {width: 12}
layers:
  - {name: sand, thickness: 14, unit_weight: 19, model: mohr-coulomb, modulus: 40000, poisson: 0.3, friction: 35}
wall:
  length: 8
  concrete: {thickness: 0.6, strength: 35 MPa, cracked: 0.7}
opposite:
  wall: {section: AZ 18-700}
anchors:
  - {name: A1, depth: 1, angle: 20, free_length: 6, bonded_length: 5, ea: 50000, spacing: 2}
slabs:
  - {name: base, depth: 3, ei: 300000, ea: 1.0e+7, weight: 10}
stages:
  - excavate: 1.5
  - install: A1
  - excavate: 3
  - install: base
mesh: {size: 1.5, extent: 20}
design:
  code: custom
  combinations: [{name: ULS, permanent: 1.4}]
