# The laws and the release of BRACE. It is no real site.
version: 1
units: {length: ft, force: kip}
excavation: {width: 30}
water: {table: 5, flow: static}
layers:
  - {name: fill, thickness: 5, unit_weight: 0.12, k0: 0.6, model: bilinear, yield: frictional, modulus: 300, poisson: 0.3, friction: 33, cohesion: 0.2}
  - {name: crust, thickness: 5, unit_weight: 0.12, k0: 0.7, model: bilinear, yield: tresca, modulus: 300, poisson: 0.45, su: 1}
  - name: silt
    thickness: 10
    unit_weight: 0.12
    k0: 0.6
    model: bilinear
    modulus: 300
    poisson: 0.45
    su: 900 psf
    anisotropy: {horizontal: 0.6, inclined: 0.75}
    yield: elliptical
    yielded_share: 0.01
    interface: {ratio: 0.8}
  - name: varved clay
    thickness: 20
    unit_weight: 0.12
    k0: 0.6
    model: nonlinear
    modulus: {ratio: 200}
    poisson: 0.49
    su: 1.2
    curves:
      active: [[0, 0], [0.002, 0.3], [0.005, 0.55], [0.01, 0.7]]
      passive: [[0.002, 0.3], [0.005, 0.6], {strain: 0.01, stress: 0.9}]
      normalised: true
      degree: 3
      tail: 0.01
  - {name: till, thickness: 5, unit_weight: 0.13, k0: 0.8, model: linear, modulus: 2000, poisson: 0.3, su: 4, water_level: 3}
wall: {length: 25, ei: 56000, ea: 320000, interface: {normal_stiffness: 5000, shear_stiffness: 500, cohesion: 0.5, friction: 10}}
struts:
  - {name: S1, depth: 5}
stages: [{excavate: 7.5}, {install: S1}, {excavate: 15}]
mesh: {size: 5, extent: 70, growth: 1.5}
analysis: {release: extrapolate, degree: 1, solver: banded}
