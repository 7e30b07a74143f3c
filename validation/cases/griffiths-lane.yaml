# Griffiths and Lane (1999), example 1: 2 across for 1 down, c/γH 0.05, φ 20°, on the base at its toe.
version: 1
title: Uniform slope
units: {length: m, force: kN}
ground: [[0, 10], [20, 0]]
layers:
  - {name: soil, bottom: 10, unit_weight: 20, model: mohr-coulomb, modulus: 100000, poisson: 0.3, friction: 20, cohesion: 10}
stages:
  - safety: true
