# Drained soils, seepage, wells and every kind of support. It is no real site.
version: 1
title: Café on sand
units: {length: m, force: kN}
excavation: {width: 12, length: 60}
water: {table: 3, unit_weight: 9.81, pit: pumped, flow: steady, source: table, exit_depth: 2}
layers:
  - name: fill
    thickness: 4
    unit_weight: 18
    k0: 0.5
    model: mohr-coulomb
    drainage: drained
    modulus: 15 MPa
    poisson: 0.3
    friction: 32
    cohesion: 5
    dilation: 2
    tension_cutoff: 0
    permeability: 1.0e-5
    interface: {normal_stiffness: 300000, shear_stiffness: 30000, cohesion: 1, friction: 20}
  - name: sand
    thickness: 12
    unit_weight: 20
    k0: 0.45
    model: hardening-soil
    poisson: 0.25
    friction: 38
    e50: 30000
    eoed: 30000
    eur: 90000
    m: 0.55
    pref: 100
    rf: 0.9
    k0nc: 0.4
    g0: 108000
    gamma07: 2.0e-4
    pop: 50
    permeability: {horizontal: 2.0e-4, vertical: 1.0e-4}
wall:
  length: 10
  ei: 120000
  ea: 4.0e+6
  weight: 1.5
  yield_moment: 600
  interface: {ratio: 0.67}
  end_bearing: true
  leakage: {permeability: 1.0e-9, thickness: 0.3}
struts:
  - {name: S1, depth: 1, stiffness: 90000, preload: 40, spacing: 5, tension: false, capacity: 900}
anchors:
  - {name: A1, depth: 3, angle: 30, free_length: 8, bonded_length: 5, ea: 50000, bonded_ea: 200000, preload: 100, spacing: 2, capacity: 400}
surcharges:
  - {name: street, pressure: 10, from: 2, to: 8}
wells:
  - {name: relief, distance: -3, top: 10, bottom: 13, level: 5}
  - {name: recharge, distance: 8, top: 4, bottom: 10, rate: -1.0e-5}
buildings:
  - {name: bank, from: 3, to: 15, height: 9, stiffness_ratio: 12.5}
stages:
  - load: street
  - {name: first dig, excavate: 2, date: 2025-03-31}
  - install: S1
  - install: relief
  - install: recharge
  - dewater: 5
  - {excavate: 4, date: 2025-05-02}
  - install: A1
  - {remove: S1, date: 2025-06-13}
limits: {wall_deflection: 40 mm, settlement: 0.03, moment: 500, strut_load: 300}
mesh: {size: 2, extent: 24, growth: 1.5}
analysis: {release: equilibrium, solver: sparse, steps: 2, tolerance: 0.001}
design:
  settlement_ratio: 0.002
  spring_reach: 8
  steel_yield: 355 MPa
  strut_length: 6
  soldier_piles: {spacing: 2, width: 0.6, lagging_stress: 8 MPa}
  layers:
    - name: sand
      stress_ratio: 0.35
      densification: [{acceleration: 0.1, strain: 0.001}, {acceleration: 1, strain: 0.01}]
  pile_driving: [{distance: 1, acceleration: 0.8}, {distance: 10, acceleration: 0.1}]
