# Elastic clay with cv = 1 m² a day, for the closed forms. Each sets its own load, shape and waits.
version: 1
title: Elastic clay under a sudden load
units: {length: m, force: kN}
excavation: {width: 2}
water: {table: 0, unit_weight: 10}
layers:
  - {name: clay, thickness: 200, unit_weight: 20, k0: 1, model: linear, drainage: undrained, modulus: 10000, poisson: 0, permeability: 1.1574074e-8}
surcharges: [{name: load, pressure: 100, from: -1}]
piezometers: [{name: P, distance: -1, depth: 0.5}]
stages:
  - load: load
mesh: {size: 0.0625, growth: 1.15}
analysis: {consolidation: coupled}
