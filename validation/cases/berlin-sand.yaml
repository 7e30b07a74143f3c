# Schweiger's Berlin sand wall, with the inputs of ZSoil's own deck, untuned.
# ZSoil-FEM/zsoil-output-examples @ f88837c9, BerlinSand/inp-files/HS-Brick-Exc-Berlin-Sand-2phase_2026.inp
# Stand-ins: the cut-off (a sealed contact line at 31 m) is a 0.5 m layer of low permeability;
# unit weight is 16 above the table and 19.98 below; g0 = E0/2.4.
title: Berlin sand, triple-anchored diaphragm wall (ZSoil deck)
units: {length: m, force: kN}
excavation: {width: 60}
water: {table: 3, unit_weight: 10}
layers:
  - &upper {name: dry sand, thickness: 3, unit_weight: 16, k0: 0.43, model: hardening-soil, e50: 45000, eoed: 45000, eur: 180000, m: 0.5, poisson: 0.2, friction: 35, dilation: 5, cohesion: 1, rf: 0.9, k0nc: 0.426424, g0: 168750, gamma07: 0.0002, permeability: 1.0e-4, interface: {ratio: 0.759}}
  - {<<: *upper, name: upper sand, thickness: 17, unit_weight: 19.98}
  - &lower {name: lower sand, thickness: 10.75, unit_weight: 19.98, k0: 0.38, model: hardening-soil, e50: 75000, eoed: 67500, eur: 300000, m: 0.5, poisson: 0.2, friction: 38, dilation: 6, cohesion: 1, rf: 0.9, k0nc: 0.384339, g0: 281250, gamma07: 0.0002, permeability: 1.0e-4, interface: {ratio: 0.681}}
  - {<<: *lower, name: cut-off, thickness: 0.5, permeability: 1.0e-10}
  - {<<: *lower, name: deep sand, thickness: 58.75}
wall: {length: 32, ei: 1.28e+6, ea: 2.4e+7, weight: 19.2, interface: {ratio: 0.759}}
anchors:
  - {name: A1, depth: 4.3, angle: 27, free_length: 11.8, bonded_length: 8, ea: 136957, preload: 333.91, spacing: 2.3}
  - {name: A2, depth: 8.8, angle: 27, free_length: 15.3, bonded_length: 8, ea: 233333, preload: 700, spacing: 1.35}
  - {name: A3, depth: 13.85, angle: 27, free_length: 15.8, bonded_length: 8, ea: 233333, preload: 725.93, spacing: 1.35}
stages:
  - dewater: 4.8
  - excavate: 4.8
  - install: A1
  - dewater: 9.3
  - excavate: 9.3
  - install: A2
  - dewater: 14.35
  - excavate: 14.35
  - install: A3
  - dewater: 17.9
  - excavate: 16.8
mesh: {size: 1, extent: 90}
