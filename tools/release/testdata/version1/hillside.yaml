# A whole section, with every action of a stage. It is no real site.
version: 1
title: Basement in a hillside
units: {length: m, force: kN}
excavation: {width: 16}
ground: [[-30, 1], [-16, 0.5], [0, 0], [4, 0], [12, -2]]
water: {table: 3}
layers:
  - {name: fill, bottom: [[-30, 4], [24, 3]], unit_weight: 18, model: mohr-coulomb, modulus: 20000, poisson: 0.3, friction: 32, cohesion: 10, pop: 20}
  - {name: clay, bottom: 18, unit_weight: 18.5, k0: 0.75, model: tresca, modulus: 40000, poisson: 0.49, su: {top: 70, gradient: 2.5}}
zones:
  - {name: plug, from: -16, to: 0, top: 8, bottom: 10, unit_weight: 19, model: tresca, modulus: 160000, poisson: 0.25, su: 300}
  - {name: lens, outline: [[3, 7], [12, 6], [8, 10]], side: opposite, existing: true, unit_weight: 19, k0: 0.7, model: linear, modulus: 60000, poisson: 0.3}
  - {name: gravel, unit_weight: 20, model: mohr-coulomb, modulus: 60000, poisson: 0.3, friction: 38}
wall:
  length: 12
  ei: 600000
  ea: 1.2e+7
  sections: [{from: 10, ei: 150000, ea: 5.0e+6, weight: 2, yield_moment: 900}]
opposite:
  wall:
    length: 12
    ei: 120000
    ea: 3.5e+6
    weight: 1.5
    thickness: 0.4
    yield_moment: 900
    end_bearing: true
    crack: dry
    interface: {ratio: 0.7}
    sections: [{from: 10, ei: 90000, ea: 3.0e+6, weight: 1, yield_moment: 700}]
  water_table: 4
struts:
  - {name: S1, depth: 1.5, stiffness: 60000, expansion: 1.0e-5}
  - {name: R1, depth: 3, stiffness: 40000, foot: [-7, 6], footing: 1.5, side: first}
anchors:
  - {name: A1, depth: 1.5, angle: 25, free_length: 8, bonded_length: 5, ea: 50000, preload: 50, side: opposite}
slabs:
  - {name: base, depth: 6, ei: 540000, ea: 1.8e+7, weight: 14, joint: fixed, yield_moment: 900, drained: true, interface: {ratio: 0.7}}
surcharges:
  - {name: crane, pressure: 20, from: 1, to: 7, side: opposite}
buildings:
  - {name: mill, from: 13, to: 21, height: 9, weight: 30, ei: 2.0e+6, ea: 6.0e+6, side: first}
stages:
  - install: plug
  - excavate: 2
  - install: S1
  - install: A1
  - load: crane
  - {excavate: 5, berm: {depth: 3, width: 2, slope: 1}, hold: [A1]}
  - floor: [[-13, 5], [-11, 6], [-6, 6], [0, 3]]
  - install: R1
  - {jack: S1, preload: 150}
  - {warm: S1, degrees: 20}
  - remove: R1
  - excavate: 6
  - install: base
  - {soften: 0.7, side: first}
  - {backfill: 5, soil: gravel, reset: true}
  - {water_table: 3, side: opposite}
  - flood: 5.5
mesh: {size: 2, extent: 24, growth: 1.5}
