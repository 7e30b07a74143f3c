# Nearly every key of a whole section.
title: Basement in a hillside
units: {length: m, force: kN}
excavation: {width: 24}
ground: [[-40, 2], [-24, 1], [0, 0], [4, 0], [12, -3]]
water: {table: 3}
layers:
  - {name: fill, bottom: [[-40, 6], [30, 2.5]], unit_weight: 18, model: mohr-coulomb, modulus: 20000, poisson: 0.3, friction: 30, cohesion: 8, pop: 20}
  - {name: clay, thickness: 13, unit_weight: 18.5, k0: 0.75, model: tresca, modulus: 28000, poisson: 0.49, su: {top: 45, gradient: 2.5}}
  - {name: till, bottom: 30, unit_weight: 21, k0: 0.9, model: linear, modulus: 150000, poisson: 0.3}
zones:
  - {name: plug, from: -24, to: 0, top: 10, bottom: 12, unit_weight: 19, model: tresca, modulus: 160000, poisson: 0.25, su: 300}
  - name: lens
    outline: [[3, 7], [14, 6], [9, 10]]
    side: opposite
    existing: true
    model: hardening-soil
    relative_density: 0.6
    dilation: 0
    pop: 30
  - {name: gravel, unit_weight: 20, model: mohr-coulomb, modulus: 60000, poisson: 0.3, friction: 38}
wall:
  length: 16
  ei: 600000
  ea: 1.2e+7
  sections: [{from: 12, ei: 150000, ea: 5.0e+6}]
opposite:
  wall: {length: 14, ei: 90000, ea: 3.5e+6, sections: []}
  water_table: 4
struts:
  - {name: S1, depth: 2, stiffness: 60000, expansion: 1.0e-5}
  - {name: R1, depth: 4, stiffness: 40000, foot: [-9, 8], footing: 1.5}
anchors:
  - {name: A1, depth: 2.2, angle: 25, free_length: 9, bonded_length: 6, ea: 50000, preload: 100, side: opposite}
slabs:
  - {name: base, depth: 8, ei: 540000, ea: 1.8e+7, weight: 14, joint: fixed, drained: true}
surcharges:
  - {name: crane, pressure: 25, from: 1, to: 7, side: opposite}
  - {name: plant, pressure: 10, from: -6}
buildings:
  - {name: mill, from: 14, to: 30, height: 9, weight: 40, ei: 2.0e+6, ea: 6.0e+6}
stages:
  - install: plug
  - excavate: 2.5
  - install: S1
  - install: A1
  - load: crane
  - excavate: 6
    berm: {depth: 3, width: 2, slope: 1.5}
    hold: A1
  - floor: [[-20, 6], [-17, 8], [-7, 8], [0, 4]]
    hold: [S1, A1]
  - install: R1
  - {jack: S1, preload: 150}
  - {warm: S1, degrees: 20}
  - remove: R1
  - excavate: 8
  - dewater: 9
  - install: base
  - load: plant
  - {soften: 0.7, side: first}
  - remove: plant
  - {backfill: 5, soil: gravel, reset: true}
  - {water_table: 2.5, side: opposite}
  - flood: 6
  - safety: true
