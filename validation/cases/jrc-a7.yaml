# The report gives the geometry, the weight and the friction. Every stiffness, k0, the
# dilation, the width and the base are assumed. Its anchor is a level, rigid tie here.
title: JRC EUR 26227, example A.7
units: {length: m, force: kN}
excavation: {width: 30}
layers:
  - {name: sand, thickness: 25, unit_weight: 20, model: mohr-coulomb, modulus: 50000, poisson: 0.3, friction: 38}
wall:
  length: 10.51
  ei: 70000
  ea: 3000000
  interface: {ratio: 0.582}   # 20 degrees at the factored friction
struts:
  - {name: tie, depth: 0}
stages:
  - install: tie
  - excavate: 4
  - excavate: 8
mesh: {size: 0.5, extent: 40}
design: {code: ec7-da1}
