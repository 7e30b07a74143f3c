# Consolidation under a falling water table, and a factor of safety. It is no real site.
version: 1
units: {length: m, force: kN}
excavation: {width: 10}
water: {table: 1, source: far}
layers:
  - name: crust
    thickness: 2
    unit_weight: 18
    k0: 0.7
    model: mohr-coulomb
    drainage: undrained
    modulus: 12000
    poisson: 0.3
    friction: 26
    cohesion: 10
    permeability: 1.0e-8
    consolidation: {cc: 0.2, cs: 0.03, e0: 0.9, cv: 1.0e-6, drains: top}
  - name: soft clay
    thickness: 6
    unit_weight: 17
    k0: 0.65
    model: tresca
    drainage: total
    modulus: {ratio: 300}
    poisson: 0.49
    su: {top: 20, gradient: 1.2}
    henkel: 0.2
    ocr: 1.2
    permeability: 1.0e-8
    consolidation: {cc: 0.3, cs: 0.05, e0: 1.1, cv: 1.0e-6, drains: both}
  - name: stiff clay
    thickness: 4
    unit_weight: 19
    k0: 0.8
    model: tresca
    modulus: {top: 30000, gradient: 1000}
    poisson: 0.49
    su: {ratio: 0.8}
    permeability: 1.0e-8
    consolidation: {cc: 0.1, cs: 0.02, e0: 0.7, cv: 1.0e-6, drains: bottom}
wall: {length: 6, ei: 60000, ea: 2.0e+6, end_bearing: false}
struts:
  - {name: S1, depth: 1, crush: 0.5}
surcharges:
  - {name: store, pressure: 10, from: 6, existing: true}
stages:
  - excavate: 2
  - install: S1
  - {excavate: 4, safety: true}
  - wait: 30
mesh: {size: 2, extent: 20, growth: 1.5}
design: {firm_depth: 8, bearing_factor: 5.7, peck_m: 0.8, hinged_toe: true}
