# ACADS 1(a), with its crest, at elevation 35, as depth 0.
version: 1
title: ACADS 1(a)
units: {length: m, force: kN}
ground: [[30, 10], [50, 0]]
layers:
  - {name: fill, bottom: 15, unit_weight: 20, model: mohr-coulomb, modulus: 10000, poisson: 0.25, friction: 19.6, cohesion: 3}
stages:
  - safety: true
