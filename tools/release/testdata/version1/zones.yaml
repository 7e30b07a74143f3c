# Every law and key of a soil, in zones that lie side by side behind the wall. It is no real site.
version: 1
units: {length: m, force: kN}
excavation: {width: 8}
water: {table: 2}
layers:
  - {name: ground, thickness: 12, unit_weight: 19, k0: 0.7, model: tresca, modulus: 30000, poisson: 0.45, su: 80}
zones:
  - {name: sand, from: 2, to: 4, top: 2, bottom: 4, side: first, existing: true, unit_weight: 17, saturated_weight: 20, k0: 0.6,
     model: hardening-soil, drainage: drained, strength: friction, poisson: 0.2, friction: 34, dilation: 2, tension_cutoff: 0, e50: 25000, m: 0.5,
     pref: 100, rf: 0.9, pop: 30, g0: 90000, gamma07: 2.0e-4, initial_modulus_from: hyperbola, stiffness_by: mean-stress,
     cap_modulus_by: past-stress, small_strain_curve: doubled}
  - {name: silt, from: 4, to: 6, top: 2, bottom: 4, existing: true, unit_weight: 19, k0: 0.7,
     model: hardening-soil, drainage: undrained, cavitation: 50, strength: su, su: 40, friction: 26, poisson: 0.2, e50: 8000, m: 0.8,
     g0: 40000, gamma07: 2.0e-4, initial_modulus_from: test, stiffness_by: minor-stress, small_strain_curve: standard}
  - {name: till, from: 6, to: 8, top: 2, bottom: 4, existing: true, unit_weight: 21, k0: 0.8,
     model: hardening-soil, poisson: 0.29, friction: 28, cohesion: 6, e50: 8500, eoed: 6150, eur: 25750, m: 0.7, k0nc: 0.8,
     g0: 60000, gamma07: 3.0e-4, initial_modulus: 15460, cap_modulus_by: present-stress, small_strain_curve: brick}
  - {name: dense sand, from: 8, to: 10, top: 2, bottom: 4, existing: true, model: hardening-soil, relative_density: 0.6, ocr: 1.5}
  - {name: quick clay, from: 2, to: 4, top: 4, bottom: 6, existing: true, unit_weight: 18, k0: 0.7,
     model: ngi-adp, modulus: {top: 40000, gradient: 500}, poisson: 0.495, su: {top: 45, gradient: 2},
     anisotropy: {horizontal: 0.5, inclined: 0.7}, failure_strain: {active: 0.02, inclined: 0.03, passive: 0.04}}
  - {name: fill, from: 4, to: 6, top: 4, bottom: 6, existing: true, unit_weight: 19, k0: 0.6,
     model: bilinear, yield: frictional, modulus: 15000, poisson: 0.3, friction: 33, cohesion: 10}
  - {name: crust, from: 0, to: 2, top: 2, bottom: 4, existing: true, unit_weight: 19, k0: 0.7,
     model: bilinear, yield: tresca, modulus: 15000, poisson: 0.45, su: 50,
     interface: {normal_stiffness: 300000, shear_stiffness: 30000, cohesion: 20, friction: 10}}
  - {name: laminated clay, from: 0, to: 2, top: 4, bottom: 6, existing: true, unit_weight: 19, k0: 0.7,
     model: bilinear, yield: elliptical, yielded_share: 0.01, modulus: 15000, poisson: 0.45, su: 50,
     anisotropy: {horizontal: 0.6, inclined: 0.75}, interface: {ratio: 0.8}}
  - {name: varved clay, from: 6, to: 8, top: 4, bottom: 6, existing: true, unit_weight: 19, k0: 0.7,
     model: nonlinear, modulus: {ratio: 200}, poisson: 0.49, su: 60,
     curves: {active: [[0, 0], [0.002, 0.3], [0.005, 0.55], [0.01, 0.7]], passive: [[0.002, 0.3], [0.005, 0.6], [0.01, 0.9]], normalised: true, degree: 3, tail: 0.01}}
  - {name: soft clay, from: 2, to: 4, top: 6, bottom: 8, existing: true, unit_weight: 18, k0: 0.7,
     model: tresca, drainage: total, modulus: 20000, poisson: 0.49, su: {ratio: 0.8}, henkel: 0.2}
wall: {length: 6, ei: 120000, ea: 4.0e+6, interface: {ratio: 0.67}}
stages:
  - excavate: 2
mesh: {size: 2, extent: 16, growth: 1.5}
