# Levels as elevations, members by name, and every key of a design code.
version: 1
title: Designed to a national annex
units: {length: m, force: kN}
datum: 14.2
excavation: {width: 12}
water: {table: el 11.2}
layers:
  - {name: sand, bottom: el 0.2, unit_weight: 19, model: mohr-coulomb, modulus: 40000, poisson: 0.3, friction: 35}
wall:
  length: el 5.2
  section: AZ 18-700
  interface: {ratio: 0.5}
  sections:
    - {from: el 9.2, section: AZ 26-700}
    - {from: el 7.2, concrete: {thickness: 0.5, strength: 25 MPa, cracked: 0.7}}
opposite:
  wall:
    concrete: {thickness: 0.6, strength: 35 MPa, cracked: 0.7}
    sections:
      - {from: el 9.2, concrete: {thickness: 0.5, strength: 25 MPa, cracked: 0.7}}
      - {from: el 7.2, section: AZ 26-700}
struts:
  - {name: S1, depth: el 13.2, section: CHS 406.4x10, spacing: 4}
surcharges:
  - {name: road, pressure: 10, from: 1, to: 7, variable: true}
stages:
  - load: road
  - excavate: el 12.7
  - install: S1
  - excavate: el 10.2
mesh: {size: 1.5, extent: 20}
design:
  code: ec7-da2
  overdig: 0.3
  combinations:
    - {name: DA2, permanent: 1.2, variable: 1.3, structural: 1.35, structural_variable: 1.5, resistance: 1.3}
    - {name: stability, friction: 1.15, cohesion: 1.15, su: 1.15, stability_only: true}
  hydraulic: {uplift: 1.05, heave: 1.45, stabilising: 0.95}
